/** Says that an entry has met a peer that is too old, and what to do. */
export const unsupported = (entry: string, needed: string, found: string, name: string): string =>
  `blocwork/${entry} needs ${needed} or later, but this project has ${found}. Upgrade ${name}.`;

/** False for a version that cannot be read, such as a mock's. */
export function isOlder(version: string | undefined, major: number, minor = 0): boolean {
  const [foundMajor = NaN, foundMinor = NaN] = String(version).split('.').map(Number);
  return foundMajor < major || (foundMajor === major && foundMinor < minor);
}
