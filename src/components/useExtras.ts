import { useEffect, useState, type RefObject } from 'react'
import { report } from '../utils/callApp'
import { IS_DEVELOPMENT } from '../utils/development'
import { listenOn } from '../utils/page'
import type * as extrasModule from './extras/index'
import { ReorderHandle } from './extras/ReorderHandle'
import { Summary } from './extras/Summary'
import { englishDetails } from './words/englishDetails'

type Extras = typeof extrasModule

/** Each comes before a pick, a paste or a drop. */
const SIGNS_OF_USE = ['pointerover', 'focusin', 'dragenter']

/** Development builds have them at once, so that an app's tests wait for nothing. */
let loaded: Extras | undefined = IS_DEVELOPMENT ? { Summary, ReorderHandle, englishDetails } : undefined

/**
 * The summary, the reorder handle and the plain words for failures. Many visitors never add a file, so in production
 * these load when someone turns to the zone. Rows and uploads work without them.
 */
export function useExtras(root: RefObject<HTMLElement | null>, hasFiles: boolean): Extras | undefined {
  const [extras, setExtras] = useState(loaded)
  useEffect(() => {
    if (extras) return undefined
    function load(): void {
      import('./extras/index').then((module) => setExtras((loaded = module)), report)
    }
    if (hasFiles) load()
    return listenOn([root.current], SIGNS_OF_USE, load)
  }, [extras, root, hasFiles])
  return extras
}
