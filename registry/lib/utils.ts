// Every shadcn app has its own `cn`, so no item ships this one. It is for the demo and the site.
import { clsx, type ClassValue } from 'clsx'
import { twMerge } from 'tailwind-merge'

export const cn = (...classes: ClassValue[]): string => twMerge(clsx(classes))
