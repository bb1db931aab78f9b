import type { ComponentType } from 'react'
import './app.css'

const examples = import.meta.glob<ComponentType>('./examples/*.tsx', { eager: true, import: 'default' })

export function App() {
  const Example = examples[`./examples/${location.search.slice(1)}.tsx`]
  return <Example />
}
