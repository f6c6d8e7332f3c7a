import { isRecord } from './check.js';
import { fail, show } from './error.js';

/** The stored form of every model and curve. */
export interface ModelJSON<Parameters = unknown> {
  readonly kind: string;
  readonly version: number;
  readonly parameters: Parameters;
}

/** The version of the stored form that this release writes. It reads this one and all before it. */
export const FORMAT_VERSION = 1;

/** Checks the wrapping of a stored model, and its kind if one is expected. The parameters are the model's to check. */
export function openEnvelope(where: string, json: unknown, expectedKind?: string): ModelJSON {
  if (!isRecord(json) || typeof json.kind !== 'string') {
    const remedy = typeof json === 'string' ? ' Pass the text through JSON.parse first.' : '';
    fail('unsupported-format', where, `expected { kind, version, parameters }; got ${show(json)}.${remedy}`);
  }
  const { kind, version } = json as unknown as ModelJSON;
  if (expectedKind && kind !== expectedKind) {
    fail(
      'unsupported-format',
      where,
      `the kind is ${show(kind)}, not '${expectedKind}'. modelFromJSON opens any kind.`,
    );
  }
  if (!Number.isInteger(version) || version < 1) {
    fail('unsupported-format', where, `the version must be a whole number from 1; got ${show(version)}.`);
  }
  if (version > FORMAT_VERSION) {
    fail(
      'unsupported-format',
      where,
      `version ${version} is newer than this release reads (${FORMAT_VERSION}). Upgrade macrosim.`,
    );
  }
  return json as unknown as ModelJSON;
}
