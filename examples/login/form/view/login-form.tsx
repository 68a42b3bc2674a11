import { useBloc, useBlocState } from 'blocwork/react';
import { type ComponentProps, type ReactNode, useId } from 'react';
import { Toasts } from '../../../shell/toasts';
import { LoginBloc } from '../bloc/login-bloc';
import { problemsOf } from '../bloc/login-state';

export function LoginForm(): ReactNode {
  const bloc = useBloc(LoginBloc);
  const state = useBlocState(LoginBloc);
  const problems = state.showsProblems ? problemsOf(state) : {};
  return (
    <form
      className="card stack"
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        bloc.add({ type: 'submitted' });
      }}
    >
      <Field
        label="Name"
        autoFocus
        autoComplete="username"
        value={state.name}
        problem={problems.name}
        onChange={(event) => bloc.add({ type: 'nameChanged', name: event.target.value })}
      />
      <Field
        label="Password"
        type="password"
        autoComplete="current-password"
        value={state.password}
        problem={problems.password}
        onChange={(event) => bloc.add({ type: 'passwordChanged', password: event.target.value })}
      />
      <button className="primary">{state.isSubmitting ? 'Logging in…' : 'Log in'}</button>
      <p className="soft">This is a sample: use any name, and “open sesame”.</p>
      <Toasts bloc={LoginBloc} />
    </form>
  );
}

function Field({
  label,
  problem,
  ...input
}: ComponentProps<'input'> & { label: string; problem?: string }): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input id={id} aria-invalid={!!problem} aria-describedby={`${id}-problem`} {...input} />
      <span id={`${id}-problem`} className="error" aria-live="polite">
        {problem}
      </span>
    </div>
  );
}
