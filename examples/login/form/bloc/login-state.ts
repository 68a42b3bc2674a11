export interface LoginState {
  readonly name: string;
  readonly password: string;
  /** Problems are shown only after the first submit. */
  readonly showsProblems: boolean;
  readonly isSubmitting: boolean;
}

export const emptyForm: LoginState = {
  name: '',
  password: '',
  showsProblems: false,
  isSubmitting: false,
};

export function problemsOf({ name, password }: LoginState): { name?: string; password?: string } {
  return {
    ...(name.trim() === '' && { name: 'Enter your name.' }),
    ...(password.length < 8 && { password: 'Enter at least 8 characters.' }),
  };
}
