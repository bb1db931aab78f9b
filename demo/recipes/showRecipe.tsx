import { StrictMode, type ReactNode } from 'react'
import { createRoot } from 'react-dom/client'
import { Page } from '../Page'
import './recipes.css'

export function showRecipe(title: string, intro: string, recipe: ReactNode): void {
  createRoot(document.getElementById('root')!).render(
    <StrictMode>
      <Page title={title} intro={intro}>
        <div className="card stack">{recipe}</div>
      </Page>
    </StrictMode>,
  )
}
