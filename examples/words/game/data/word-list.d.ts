declare module 'virtual:word-list' {
  const list: { answers: string[]; guesses: string[] };
  export default list;
}
