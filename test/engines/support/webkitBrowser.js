// A WebKitGTK browser with a normal profile, run by gjs. WebKit's own MiniBrowser gives WebDriver only private windows.
import Gtk from 'gi://Gtk?version=3.0'
import WebKit from 'gi://WebKit2?version=4.1'
import { programArgs } from 'system'

const { profile, isPrivate, width, height } = JSON.parse(programArgs[0])
Gtk.init(null)

const context = WebKit.WebContext.new_with_website_data_manager(
  isPrivate
    ? WebKit.WebsiteDataManager.new_ephemeral()
    : new WebKit.WebsiteDataManager({ base_data_directory: profile, base_cache_directory: `${profile}/cache` }),
)

function openWindow() {
  const view = new WebKit.WebView({ web_context: context, is_controlled_by_automation: true })
  const window = new Gtk.Window({ default_width: width, default_height: height, child: view })
  view.connect('close', () => window.destroy())
  window.show_all()
  view.grab_focus()
  return view
}

context.set_automation_allowed(true)
context.connect('automation-started', (_context, session) => {
  const about = new WebKit.ApplicationInfo()
  about.set_name('WebKitGTK')
  about.set_version(WebKit.get_major_version(), WebKit.get_minor_version(), WebKit.get_micro_version())
  session.set_application_info(about)
  session.connect('create-web-view', openWindow)
})
Gtk.main()
