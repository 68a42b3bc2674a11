import type { ReactNode } from 'react';
import '../../shell/style.css';

export const metadata = { title: 'Basket · blocwork', icons: 'data:,' };

export default function Layout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en">
      <body>
        <main className="page stack">{children}</main>
      </body>
    </html>
  );
}
