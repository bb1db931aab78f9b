import type { Editor } from '../../options/editing'
import { hasTransport, type Settings } from '../../options/settings'
import { isResumable } from '../../transports/adapter'

const PLAIN_RULES = [
  'accept',
  'minSizeBytes',
  'maxSizeBytes',
  'maxTotalBytes',
  'previewTypes',
  'autoUpload',
  'maxRetries',
  'retryDelay',
  'timeout',
  'stallTimeout',
  'canCancel',
  'canRestart',
  'canRemove',
] as const

type PlainRules = Pick<Settings, (typeof PLAIN_RULES)[number]>

/** All that a file's guards and delays know of the options. */
export interface Rules extends PlainRules {
  editor: Pick<Editor, 'takes'> | undefined
  hasTransform: boolean
  hasValidator: boolean
  hasTransport: boolean
  hasProcess: boolean
  isResumable: boolean
}

export function rulesOf(options: Settings): Rules {
  return {
    ...(Object.fromEntries(PLAIN_RULES.map((name) => [name, options[name]])) as PlainRules),
    editor: options.editor ? { takes: options.editor.takes } : undefined,
    hasTransform: Boolean(options.transform),
    hasValidator: Boolean(options.validate),
    hasTransport: hasTransport(options),
    hasProcess: Boolean(options.process),
    isResumable: isResumable(options.adapter),
  }
}

/** JSON leaves out the editor's function, which is new in every render. */
export function areSameRules(first: Rules, second: Rules): boolean {
  return JSON.stringify(first) === JSON.stringify(second)
}
