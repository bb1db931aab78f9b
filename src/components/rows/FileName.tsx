import type { ReactElement } from 'react'
import type { NameProps } from '../extras/types'
import { useZone } from '../ZoneContext'

export function FileName(props: NameProps): ReactElement {
  const { FittedName } = useZone().extras
  return FittedName ? <FittedName {...props} /> : <bdi translate="no">{props.name}</bdi>
}
