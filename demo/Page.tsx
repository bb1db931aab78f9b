import type { ReactElement, ReactNode } from 'react'
import './demo.css'

const documents = import.meta.glob<string>(['/*.html', '/recipes/*.html'], {
  query: '?raw',
  import: 'default',
  eager: true,
})

/** Every HTML file of the demo, named by its title up to the dot. Recipes come last. */
const links = Object.entries(documents)
  .map(([path, html]) => ({
    href: path.replace('index.html', ''),
    label: /<title>([^<·]*)/.exec(html)?.[1]?.trim() ?? path,
  }))
  .sort((a, b) => a.href.split('/').length - b.href.split('/').length)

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
          {links.map(({ href, label }) => (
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
