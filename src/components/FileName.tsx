import type { ReactElement } from 'react'
import { useZone } from './ZoneContext'

export function FileName({ name }: { name: string }): ReactElement {
  const { FittedName } = useZone().extras
  return FittedName ? <FittedName name={name} /> : <bdi translate="no">{name}</bdi>
}
