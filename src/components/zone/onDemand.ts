import { useEffect, useState, type RefObject } from 'react'
import { report } from '../../utils/callApp'
import { listenOn } from '../../utils/page'

/** Each comes before a pick, a paste or a drop. `open()` clicks the input. */
const SIGNS_OF_USE = ['pointerover', 'focusin', 'dragenter', 'click']

const NOTHING_YET = {}

/** Gives the module once it has loaded: when it is needed, or when someone turns to the `zone` element. */
export type UseModule<T> = (isNeeded: boolean, zone?: RefObject<HTMLElement | null>) => Partial<T>

/** With `bundled`, nothing loads. A load that fails is reported. */
export function onDemand<T extends object>(load: () => Promise<T>, bundled: T | undefined): UseModule<T> {
  return function useModule(isNeeded, zone) {
    const [module, setModule] = useState(bundled)
    useEffect(() => {
      if (module) return undefined
      const stopWatching = listenOn([zone?.current], SIGNS_OF_USE, begin)
      function begin(): void {
        stopWatching()
        load().then(setModule, report)
      }
      if (isNeeded) begin()
      return stopWatching
    }, [module, isNeeded, zone])
    return module ?? NOTHING_YET
  }
}
