import type { Entry } from './entry';

/** What Keycloak’s default mappers add. */
export const KEYCLOAK: readonly Entry[] = [
  ['typ', 'Token type', 'Keycloak: `Bearer` for an access token, else `ID`, `Refresh` or `Offline`.'],
  ['realm_access', 'Realm roles', 'Keycloak: the user’s roles across the whole realm.'],
  ['resource_access', 'Client roles', 'Keycloak: the user’s roles in each client, by client ID.'],
  ['session_state', 'Session', 'Keycloak: the ID of the sign-in session. Newer versions use `sid`.'],
  [
    'allowed-origins',
    'Allowed origins',
    'Keycloak: the web origins that may use the token in cross-origin requests.',
  ],
  [
    'authorization',
    'Granted permissions',
    'Keycloak: the resources and scopes that its authorisation service granted.',
  ],
  ['organization', 'Organisation', 'Keycloak: the organisations that the user belongs to.'],
  ['clientId', 'Client ID', 'Keycloak: the client whose service account this is.'],
  ['clientHost', 'Client host', 'Keycloak: the host from which a service account asked for the token.'],
  [
    'clientAddress',
    'Client address',
    'Keycloak: the IP address from which a service account asked for the token.',
  ],
];
