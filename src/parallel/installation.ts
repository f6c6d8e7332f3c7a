import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { MacrosimError } from '../core/error.js';

// The package asks for itself by name, which works from either build and from whichever file this code lands in.
const MANIFEST = 'macrosim/package.json';

/** The version of this copy of the library. */
export function installedVersion(): string {
  return createRequire(import.meta.url)(MANIFEST).version;
}

/** The full path of a file of this copy of the library. */
export function installedFile(where: string, path: string): string {
  try {
    return join(dirname(createRequire(import.meta.url).resolve(MANIFEST)), path);
  } catch (cause) {
    const remedy = 'Threads load its files, so install it and keep it out of any bundle.';
    throw new MacrosimError('unavailable', `${where}: the macrosim package cannot be found. ${remedy}`, { cause });
  }
}

/** The package `name` as the package `user` finds it, which need not be where this library would. */
export function requireAs<Module>(user: string, name: string): Module {
  return createRequire(createRequire(import.meta.url).resolve(user))(name);
}

/** Loads an optional package, or says how to install it. */
export async function loadPeer<Module>(
  where: string,
  name: string,
  load: () => Module | Promise<Module>,
): Promise<Module> {
  try {
    return await load();
  } catch (cause) {
    const message = `${where}: this needs the optional package ${name}, which could not be loaded. Run: npm install ${name}@5`;
    throw new MacrosimError('unavailable', message, { cause });
  }
}
