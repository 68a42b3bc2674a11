import type { ReactNode } from 'react';

export function Page(props: { title: string; wide?: boolean; children: ReactNode }): ReactNode {
  return (
    <div className={props.wide ? 'page wide' : 'page'}>
      <nav className="bar">
        <a href="../apps/">← Apps</a>
      </nav>
      <main className="stack">
        <h1>{props.title}</h1>
        {props.children}
      </main>
    </div>
  );
}
