// Another program on the desktop, such as a file manager, run by gjs. It offers data by type, to drag or to paste.
import Gdk from 'gi://Gdk?version=3.0'
import GLib from 'gi://GLib'
import Gtk from 'gi://Gtk?version=3.0'
import { programArgs } from 'system'

const { way, base64ByType, x, y } = JSON.parse(programArgs[0])
const types = Object.keys(base64ByType)
const give = (data) => data.set(data.get_target(), 8, GLib.base64_decode(base64ByType[data.get_target()]))

Gtk.init(null)
const window = new Gtk.Window({ type: Gtk.WindowType.POPUP, default_width: 80, default_height: 80 })
window.move(x - 40, y - 40)
window.realize()

if (way === 'drag') {
  const targets = types.map((type) => Gtk.TargetEntry.new(type, 0, 0))
  window.drag_source_set(Gdk.ModifierType.BUTTON1_MASK, targets, Gdk.DragAction.COPY | Gdk.DragAction.MOVE)
  window.connect('drag-begin', () => print('dragging'))
  window.connect('drag-data-get', (_window, _drag, data) => give(data))
  let action
  window.connect('drag-failed', () => Boolean((action = 'none')))
  window.connect('drag-end', (_window, drag) => {
    action ??= drag.get_selected_action() === Gdk.DragAction.MOVE ? 'move' : 'copy'
    print(`ended as ${action}`)
  })
  window.connect('map-event', () => print('ready'))
  window.show()
} else {
  const clipboard = Gdk.Atom.intern('CLIPBOARD', false)
  for (const type of types) Gtk.selection_add_target(window, clipboard, Gdk.Atom.intern(type, false), 0)
  window.connect('selection-get', (_window, data) => give(data))
  Gtk.selection_owner_set(window, clipboard, Gdk.CURRENT_TIME)
  print('ready')
}
Gtk.main()
