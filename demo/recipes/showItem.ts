import type { ReactNode } from 'react'
import { showRecipe } from './showRecipe'
import './items.css'

/** Shows a recipe that is built on a registry item, with Tailwind and the item's tokens. */
export function showItem(title: string, intro: string, recipe: ReactNode): void {
  // The tokens follow a class, where the rest of the demo follows the system.
  const darkScheme = matchMedia('(prefers-color-scheme: dark)')
  const followScheme = (): boolean => document.documentElement.classList.toggle('dark', darkScheme.matches)
  darkScheme.addEventListener('change', followScheme)
  followScheme()
  showRecipe(title, intro, recipe)
}
