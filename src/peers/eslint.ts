import { unsupported } from './unsupported.js';

let hasWarned = false;

/** Takes a rule's context, which is all that a plugin sees of the ESLint that runs it. */
export function checkEslint(context: object): void {
  // ESLint 9 removed this method.
  if (hasWarned || !('getScope' in context)) return;
  const message = unsupported('eslint', 'ESLint 9', 'ESLint 8 or older', 'eslint');
  // The rules cannot work without this. With it most do, and a project may rely on that.
  if (!('sourceCode' in context)) throw new Error(message);
  hasWarned = true;
  console.warn(message);
}
