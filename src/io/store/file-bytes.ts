/**
 * Bytes that a `Blob` or a `Response` takes. This is `Uint8Array<ArrayBuffer>`, spelt so that TypeScript before 5.7
 * can read it too.
 */
export type FileBytes = ReturnType<Uint8Array['slice']>;
