import { createContext } from 'react'

export type ColorScheme = 'light' | 'dark'

/** What the site's switch says. */
export const ColorSchemeContext = createContext<ColorScheme>('light')
