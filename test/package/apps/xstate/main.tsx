import * as plain from './plain'
import * as react from './react'

Object.assign(window, { uses: { ...plain, ...react } })
