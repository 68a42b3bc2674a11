/** Unpacks the browser, and gives its path. */
export async function unpack() {
  // With this set, the package also unpacks the system libraries that its browser needs.
  process.env.AWS_EXECUTION_ENV ??= 'AWS_Lambda_nodejs20.x';
  const { default: chromium } = await import('@sparticuz/chromium');
  return chromium.executablePath();
}
