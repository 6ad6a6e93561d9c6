import type { Entry } from './entry';

/** RFC 7519 section 4.1. */
export const REGISTERED: readonly Entry[] = [
  ['iss', 'Issuer', 'Who made the token. A server accepts only the issuers that it trusts.'],
  ['sub', 'Subject', 'Whom the token is about: usually the ID of a user at this issuer.'],
  ['aud', 'Audience', 'Whom the token is for. A server that is not named here must refuse it.'],
  ['exp', 'Expiry time', 'From this moment on, the token must be refused.'],
  ['nbf', 'Not before', 'Until this moment, the token must be refused.'],
  ['iat', 'Issued at', 'When the token was made, which tells its age.'],
  ['jti', 'Token ID', 'A unique name for this token, with which a server can spot reuse or revoke it.'],
];
