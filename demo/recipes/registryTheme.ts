import './registryTheme.css'

// The registry's tokens follow a class, where the rest of the demo follows the system.
const darkScheme = matchMedia('(prefers-color-scheme: dark)')
const followScheme = (): boolean => document.documentElement.classList.toggle('dark', darkScheme.matches)
darkScheme.addEventListener('change', followScheme)
followScheme()
