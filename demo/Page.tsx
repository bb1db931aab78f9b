import type { ReactElement, ReactNode } from 'react'
import { pageLinks } from './pageLinks'
import './demo.css'

interface PageProps {
  title: string
  intro?: ReactNode
  /** Makes room for two columns. */
  wide?: boolean
  children: ReactNode
}

export function Page({ title, intro, wide, children }: PageProps): ReactElement {
  const here = location.pathname.replace('index.html', '')
  return (
    <>
      <header className="site-header">
        <a className="brand" href="/">
          machine-dropzone
        </a>
        <nav aria-label="Demo pages">
          {pageLinks.map(({ href, label }) => (
            <a key={href} href={href} aria-current={href === here ? 'page' : undefined}>
              {label}
            </a>
          ))}
        </nav>
      </header>
      <main className={wide ? 'page page-wide' : 'page'}>
        <div>
          <h1>{title}</h1>
          {intro && <p className="muted">{intro}</p>}
        </div>
        {children}
      </main>
    </>
  )
}
