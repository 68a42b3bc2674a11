/** The first loopback URL that a child process prints. Rejects if it ends before that. */
export function printedUrl(child) {
  return new Promise((resolve, reject) => {
    let output = '';
    const read = (chunk) => {
      const [url] = /http:\/\/127\.0\.0\.1:\d+(?=\D)/.exec((output += chunk)) ?? [];
      if (url) resolve(url);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.on('close', () => reject(new Error(output)));
  });
}
