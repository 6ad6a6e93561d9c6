import { AUTH0 } from './auth0';
import { COGNITO } from './cognito';
import { DOTNET } from './dotnet';
import { ENTRA } from './entra';
import type { Entry } from './entry';
import { GOOGLE } from './google';
import { HEADER } from './header';
import { KEYCLOAK } from './keycloak';
import { OAUTH } from './oauth';
import { OPENID } from './openid';
import { REGISTERED } from './registered';

interface Explanation {
  title: string;
  meaning: string;
}

export const CLAIMS: readonly Entry[] = [
  REGISTERED,
  OPENID,
  OAUTH,
  GOOGLE,
  ENTRA,
  KEYCLOAK,
  COGNITO,
  AUTH0,
  DOTNET,
].flat();

function byName(entries: readonly Entry[]): Map<string, Explanation> {
  return new Map(entries.map(([name, title, meaning]) => [name, { title, meaning }]));
}

const GLOSSARY = { header: byName(HEADER), payload: byName(CLAIMS) };

const COGNITO_CUSTOM: Explanation = {
  title: 'Custom attribute',
  meaning: 'Cognito: a value that the user pool’s owner defined. It is always text.',
};
const ENTRA_EXTENSION: Explanation = {
  title: 'Extension attribute',
  meaning: 'Entra: a value that the directory’s owner defined.',
};
const NAMESPACED: Explanation = {
  title: 'Namespaced claim',
  meaning: 'A claim named by a URL, as Auth0 advises, so that it clashes with no other.',
};

/** Claims that are known by how their names begin. */
function explainFamily(name: string): Explanation | undefined {
  if (name.startsWith('custom:')) return COGNITO_CUSTOM;
  if (name.startsWith('extension_') || name.startsWith('extn.')) return ENTRA_EXTENSION;
  return /^https?:\/\//.test(name) ? NAMESPACED : undefined;
}

/** What a top-level member of a header or payload means. */
export function explainMember(name: string, where: 'header' | 'payload'): Explanation | undefined {
  return GLOSSARY[where].get(name) ?? (where === 'payload' ? explainFamily(name) : undefined);
}
