/** Stands in for a database, which answers after a varying time. */
export async function loadBasket(user: string): Promise<number> {
  await new Promise((resolve) => setTimeout(resolve, Math.random() * 50));
  return user.length;
}
