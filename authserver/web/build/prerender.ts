import { mkdir, readFile, writeFile } from 'node:fs/promises'
import { createServer, type Plugin } from 'vite'
import type * as App from '../src/prerender.ts'

// branding.go replaces these with the operator's settings.
const placeholders = {
  productName: '__PRODUCT_NAME__',
  publicUrl: '__PUBLIC_URL__',
  logoUrl: '__LOGO_URL__',
}

/** Writes the pages of the static site, and in dist/server what the Go package needs. */
export function prerender(): Plugin {
  return {
    name: 'prerender',
    async writeBundle() {
      const vite = await createServer({
        appType: 'custom',
        server: { middlewareMode: true, ws: false, watch: null },
        optimizeDeps: { noDiscovery: true },
      })
      try {
        await writePages((await vite.ssrLoadModule('/src/prerender.ts')) as typeof App)
      } finally {
        await vite.close()
      }
    },
  }
}

async function writePages({ renderLanding, renderShell, paths }: typeof App) {
  const html = await readFile('dist/site/index.html', 'utf8')
  const files = {
    'site/index.html': await renderLanding(html, {}),
    'site/app.html': renderShell(html, {}),
    'server/landing-open.html': await renderLanding(html, { ...placeholders, registrationOpen: true }),
    'server/landing-closed.html': await renderLanding(html, { ...placeholders, registrationOpen: false }),
    'server/app.html': renderShell(html, placeholders),
    'server/routes.json': JSON.stringify(paths()),
  }
  await mkdir('dist/server', { recursive: true })
  for (const [name, content] of Object.entries(files)) await writeFile(`dist/${name}`, content)
}
