import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Provider } from 'oidc-provider';

const CLIENT = { client_id: 'orders-web', client_secret: 'a-secret-for-tests' };
const API = 'https://orders.example/';

/** A provider with one new signing key, which issues JWT access tokens (RFC 9068). */
function createProvider(issuer: string): RequestListener {
  const key = generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' });
  return new Provider(issuer, {
    clients: [{ ...CLIENT, grant_types: ['client_credentials'], redirect_uris: [], response_types: [] }],
    jwks: { keys: [{ ...key, kid: randomUUID() }] },
    cookies: { keys: [randomUUID()] },
    // These tokens are self-contained, so nothing is stored.
    adapter: function noStore() {},
    ttl: { ClientCredentials: 600 },
    features: {
      devInteractions: { enabled: false },
      clientCredentials: { enabled: true },
      resourceIndicators: {
        enabled: true,
        getResourceServerInfo: () => ({ scope: 'orders', audience: API, accessTokenFormat: 'jwt' }),
      },
    },
  }).callback();
}

/** A real OpenID provider on loopback. It records requests, and a path's reply can be replaced to make it misbehave. */
export async function startProvider() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const issuer = `http://${host}`;
  const requests: IncomingMessage[] = [];
  const replaced = new Map<string, RequestListener>();
  let provider = createProvider(issuer);

  server.on('request', (request, response) => {
    // The token endpoint is called by the test, never by the page.
    if (request.url !== '/token') requests.push(request);
    (replaced.get(request.url!) ?? provider)(request, response);
  });

  return {
    host,
    issuer,
    requests,
    paths: () => requests.map((request) => request.url),
    replace: (path: string, reply: RequestListener) => replaced.set(path, reply),
    rotateKey: () => (provider = createProvider(issuer)),
    async issueToken(): Promise<string> {
      const response = await fetch(`${issuer}/token`, {
        method: 'POST',
        headers: { authorization: `Basic ${btoa(`${CLIENT.client_id}:${CLIENT.client_secret}`)}` },
        body: new URLSearchParams({ grant_type: 'client_credentials', resource: API, scope: 'orders' }),
      });
      return (await response.json()).access_token;
    },
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}
