import { useBloc } from 'blocwork/react';
import { type ReactNode, useState } from 'react';
import { SessionCubit } from '../bloc/session-cubit';

export function LoginForm(): ReactNode {
  const session = useBloc(SessionCubit);
  const [name, setName] = useState('');
  return (
    <form
      className="card stack"
      onSubmit={(event) => {
        event.preventDefault();
        session.logIn(name);
      }}
    >
      <div className="field">
        <label htmlFor="name">Name</label>
        <input
          id="name"
          required
          pattern=".*\S.*"
          maxLength={40}
          value={name}
          onChange={(event) => setName(event.target.value)}
        />
        <span className="soft">Any name will do.</span>
      </div>
      <button className="primary">Log in</button>
    </form>
  );
}
