import type { ReactElement } from 'react'
import { isSwitchOn, slowBytesPerSecond, switchCookie, type Switch } from './settings'

function setSwitch(name: Switch, on: boolean): void {
  document.cookie = `${switchCookie(name, on)}; path=/; samesite=strict`
}

function ServerSwitch({ name, label, hint }: { name: Switch; label: string; hint: string }): ReactElement {
  return (
    <label className="switch">
      <input
        type="checkbox"
        role="switch"
        defaultChecked={isSwitchOn(name, document.cookie)}
        onChange={(event) => setSwitch(name, event.target.checked)}
      />
      <span>
        {label} <small className="muted">{hint}</small>
      </span>
    </label>
  )
}

/** Makes the server misbehave for the requests that start from now on, on every page of the demo. */
export function ServerSwitches(): ReactElement {
  return (
    <div className="row switches" role="group" aria-label="Server">
      <ServerSwitch name="slow" label="Slow server" hint={`${slowBytesPerSecond / 1024} KiB/s a request`} />
      <ServerSwitch name="failing" label="Failing server" hint="Answers 503" />
    </div>
  )
}
