import type { ReactNode } from 'react';

export function generateMetadata() {
  return { title: process.env.SHOP_NAME ?? 'Shop' };
}

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body title={String(new Date().getFullYear())}>{children}</body>
    </html>
  );
}
