import type { Cause, Trial } from '../cause';
import { readingsFor } from '../secret/readings';
import { hasSecretToVary, secretCandidates, type Variant, writtenSecret } from '../secret/variants';

function* variants(trial: Trial): Generator<Variant> {
  const { text, encoding: chosen } = writtenSecret(trial);
  const here =
    trial.reading.kind === 'secret'
      ? `Here it is read as ${chosen}.`
      : "A JWK's `k` stands for the bytes that it encodes.";
  for (const { did, read, encoding } of readingsFor(text)) {
    if (encoding === chosen) continue;
    yield {
      bytes: read(text),
      written: encoding && { text, encoding },
      explanation: {
        code: 'secret-encoding',
        title: 'The secret is right, but the signer read it another way',
        message: `The signature shows that the signer ${did}. ${here} Make the verifying code turn the secret into bytes as the signing code does, or change the signing code to agree.`,
      },
    };
  }
}

export const secretEncoding: Cause = {
  keys: 'tried',
  summary:
    "The secret read another way: text, base64, hex, its own base64, UTF-16, Latin-1, ASCII, old jjwt's base64.",
  applies: hasSecretToVary,
  candidates: (trial) => secretCandidates(trial, variants(trial)),
};
