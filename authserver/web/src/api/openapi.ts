// The types of calls and answers come from docs/openapi. `npm run types` writes ./generated, which the build does not need.
import type { components as authserver } from './generated/authserver'
import type { components as resourceapi } from './generated/resourceapi'

export type { paths as AuthserverPaths } from './generated/authserver'
export type { paths as ResourceApiPaths } from './generated/resourceapi'

export type Schemas = authserver['schemas'] & resourceapi['schemas']

export type Method = 'get' | 'post' | 'put' | 'patch' | 'delete'

/** The paths that have a method. */
export type PathWith<Paths, M extends Method> = string &
  { [Path in keyof Paths]: Paths[Path] extends Record<M, object> ? Path : never }[keyof Paths]

type Json<Holder> = Holder extends { content: { 'application/json': infer Value } } ? Value : unknown

export type Body<Route, M extends Method> =
  Route extends Record<M, { requestBody?: infer Holder }> ? Json<NonNullable<Holder>> : never

/** Any text passes for a value, since a filter comes from the page's address. */
export type Query<Route> = Route extends { get: { parameters: { query?: infer Values } } }
  ? Partial<Record<keyof NonNullable<Values>, string>>
  : never

export type Answer<Route, M extends Method> =
  Route extends Record<M, { responses: infer All }> ? Json<All[keyof All & (200 | 201)]> : never

/** What a call resolves to. */
export type Result<Call extends (...inputs: never[]) => unknown> = Awaited<ReturnType<Call>>
