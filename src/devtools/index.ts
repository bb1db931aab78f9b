import type { ReactElement } from 'react'
import type { InspectionEvent } from 'xstate'
import { IS_DEVELOPMENT } from '../utils/development'
import { Dock, record, type UploadDevtoolsProps } from './Dock'

export type { UploadDevtoolsProps }

declare const process: { env: { NODE_ENV?: string } }

// Each test names NODE_ENV again, since not every bundler carries a constant from one module into another.

/** A panel that shows the files of each dropzone that has `inspect`. In a production build it is nothing. */
export const UploadDevtools: (props: UploadDevtoolsProps) => ReactElement | null =
  IS_DEVELOPMENT && process.env.NODE_ENV !== 'production' ? Dock : () => null

/** For a dropzone's `inspect` option. In a production build it is `undefined`, so that nothing is inspected. */
export const inspect: ((event: InspectionEvent) => void) | undefined =
  IS_DEVELOPMENT && process.env.NODE_ENV !== 'production' ? record : undefined
