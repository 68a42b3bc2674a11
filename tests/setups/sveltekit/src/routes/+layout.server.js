export async function load({ url, untrack }) {
  await new Promise((resolve) => setTimeout(resolve, Math.random() * 20));
  return { user: untrack(() => url.searchParams.get('user')) ?? 'guest' };
}
