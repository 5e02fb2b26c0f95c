openapi: 3.0.3
info:
  title: Latchkey resourceapi
  version: "1"
  description: What logged-in users and admins do. Answers may gain fields.
  license: { name: Apache-2.0 }
servers:
  - url: http://localhost:8081
security: [{ account: [] }]
tags:
  - { name: Profile }
  - { name: Admin }
  - { name: Public }

paths:
  /auth:
    get:
      tags: [Profile]
      summary: Who the token belongs to
      description: Also open to a token with both the profile and the email scope.
      responses:
        "200":
          description: The user.
          content:
            application/json:
              schema:
                type: object
                required: [id, name, avatar, email, is_admin]
                properties:
                  id: { type: string, description: The `sub` of OpenID Connect. It never changes. }
                  name: { type: string }
                  avatar: { type: string, nullable: true, description: An absolute public URL. }
                  email: { type: string }
                  is_admin: { type: boolean }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "403": { $ref: "#/components/responses/Forbidden" }
        "503": { $ref: "#/components/responses/Wait" }
  /user-change-avatar:
    post:
      tags: [Profile]
      summary: Set or remove the picture
      description: It is turned upright, scaled to at most 512 pixels and stored without metadata under a new name.
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                avatar: { type: string, format: binary, description: "JPEG, PNG, GIF or WebP, under 2 MiB and 50 megapixels." }
                delete: { type: string, enum: ["0", "1"], default: "0" }
      responses: &done
        "200": { $ref: "#/components/responses/Message" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "403": { $ref: "#/components/responses/Forbidden" }
        "413": { $ref: "#/components/responses/TooLarge" }
        "422": { $ref: "#/components/responses/Invalid" }
        "429": { $ref: "#/components/responses/Wait" }
        "503": { $ref: "#/components/responses/Wait" }
  /user-change-name:
    post:
      tags: [Profile]
      summary: Change the name
      requestBody:
        required: true
        content:
          application/json:
            schema: { type: object, required: [name], properties: { name: { type: string, minLength: 1, maxLength: 255 } } }
      responses: *done
  /user-change-password:
    post:
      tags: [Profile]
      summary: Change the password, and end all other sessions and grants
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [password_current, password, password_confirmation]
              properties:
                password_current: { type: string }
                password: { type: string, minLength: 12, maxLength: 255 }
                password_confirmation: { type: string }
      responses: *done
  /user-transfer-account:
    post:
      tags: [Profile]
      summary: Offer the account to another address
      description: Unverifies the account and ends all its sessions and grants. Verifying the old address again undoes it.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [email, password]
              properties: { email: { type: string }, password: { type: string } }
      responses: *done
  /user-delete-account:
    post:
      tags: [Profile]
      summary: Delete the account and all that belongs to it
      requestBody: { $ref: "#/components/requestBodies/Password" }
      responses: *done

  /admin-backpanel:
    get:
      tags: [Admin]
      summary: Totals
      responses:
        "200":
          description: The totals.
          content:
            application/json:
              schema:
                type: object
                required: [users]
                properties:
                  users: { type: integer, description: The number of verified accounts. }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "403": { $ref: "#/components/responses/Forbidden" }
        "503": { $ref: "#/components/responses/Wait" }

  /avatars/{name}:
    get:
      tags: [Public]
      summary: A picture
      security: []
      parameters:
        - { name: name, in: path, required: true, schema: { type: string } }
      responses:
        "200": { description: The picture., content: { image/jpeg: {}, image/png: {} } }
        "404": { $ref: "#/components/responses/NotFound" }
        "503": { $ref: "#/components/responses/Wait" }
  /.well-known/oauth-protected-resource:
    get:
      tags: [Public]
      summary: Where clients get a token for this API (RFC 9728)
      security: []
      responses:
        "200":
          description: The metadata.
          content:
            application/json:
              schema:
                type: object
                required: [resource, authorization_servers]
                properties:
                  resource: { type: string }
                  authorization_servers: { type: array, items: { type: string } }
                  scopes_supported: { type: array, items: { type: string } }
                  bearer_methods_supported: { type: array, items: { type: string } }
  /healthz:
    get:
      tags: [Public]
      summary: The process is alive
      security: []
      responses:
        "200": { $ref: "#/components/responses/Message" }
  /readyz:
    get:
      tags: [Public]
      summary: The database has this release's schema, and authserver answers introspection
      security: []
      responses:
        "200": { $ref: "#/components/responses/Message" }
        "503": { $ref: "#/components/responses/Wait" }

components:
  securitySchemes:
    account: { type: http, scheme: bearer, description: A user's token with the account scope. }

  requestBodies:
    Password:
      required: true
      content:
        application/json:
          schema: { type: object, required: [password], properties: { password: { type: string } } }

  responses:
    Message:
      description: Done.
      content: &message
        application/json:
          schema: { type: object, required: [message], properties: { message: { type: string } } }
    Unauthorized:
      description: The token is missing or has ended, or what `status` says.
      content:
        application/json:
          schema:
            type: object
            required: [message]
            properties: { message: { type: string }, status: { type: string, enum: [no_admin] } }
    Forbidden:
      description: The token lacks the scope.
      headers:
        WWW-Authenticate: { required: true, schema: { type: string, pattern: '^Bearer error="insufficient_scope"' } }
      content: *message
    NotFound:
      description: There is no such thing.
      content: *message
    TooLarge:
      description: The body is over 64 KiB, or 8 MiB for a picture.
      content: *message
    Invalid:
      description: The input or the confirming password is wrong, and nothing was changed.
      content:
        application/json:
          schema:
            type: object
            required: [message, errors]
            properties:
              message: { type: string }
              errors: { type: object, additionalProperties: { type: array, items: { type: string } } }
    Wait:
      description: Throttled (429), or an outage or overload (503). The caller's token is still good.
      headers:
        Retry-After: { required: true, schema: { type: integer, minimum: 1 } }
      content: *message
