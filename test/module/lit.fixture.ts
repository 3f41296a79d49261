// lit.test.ts builds this file with several compilers. Each element shows its `name` and its `size`.
import { type Constructor, defineModule, include, memoize, mix, subtract } from 'facets-ts/module'
import { html, LitElement, type PropertyDeclarations } from 'lit'
import { property } from 'lit/decorators.js'

const named = <B extends Constructor<LitElement>>(Base: B) =>
  class extends Base {
    static properties: PropertyDeclarations = { name: { type: String } }
    declare name: string
    greet() {
      return `hi ${this.name}`
    }
  }

// Lit replaces an accessor that the class declares itself with one that also asks for an update.
const sized = <B extends Constructor<LitElement>>(Base: B) =>
  class extends Base {
    static properties = { size: { type: Number } }
    declare stored: number
    get size() {
      return this.stored
    }
    set size(size) {
      this.stored = size
    }
  }

const Named = defineModule('Named', named)
const Sized = defineModule(
  'Sized',
  [Named],
  (Base) =>
    class extends Base {
      static properties = { size: { type: Number } }
      declare size: number
    },
)
const Decorated = defineModule('Decorated', (Base: Constructor<LitElement>) => {
  class Decorated extends Base {
    @property({ type: Number }) accessor size = 0
  }
  return Decorated
})
const both = () => defineModule('Both', (Base: Constructor<LitElement>) => named(sized(Base)))
const Changed = both()
memoize(Changed, 'greet')

const shown = (Base: Constructor<LitElement & { name: string; size: number }>) =>
  class extends Base {
    override render() {
      return html`${this.name} ${this.size}`
    }
  }

export const elements = {
  'modules that include one another': shown(mix(LitElement, Sized)),
  "Lit's decorators": shown(mix(LitElement, Named, Decorated)),
  'a module that wraps two mixins': shown(mix(LitElement, both())),
  'the same, included in place': shown(include(class extends LitElement {}, both())),
  'the same, changed by a tool': shown(mix(LitElement, Changed)),
  'the same, changed, reduced and included': shown(
    include(class extends LitElement {}, subtract(Changed, ['greet'])),
  ),
  'the same, less a method': shown(mix(LitElement, subtract(both(), ['greet']))),
  'a module that calls mix': shown(
    mix(
      LitElement,
      defineModule('Nested', (Base: Constructor<LitElement>) => mix(Base, Sized)),
    ),
  ),
}

// A custom element without Lit
const Observed = defineModule(
  'Observed',
  (Base: Constructor<HTMLElement>) =>
    class extends Base {
      static observedAttributes = ['open']
      isOpen() {
        return this.hasAttribute('open')
      }
    },
)
const Toggled = defineModule(
  'Toggled',
  [Observed],
  (Base) =>
    class extends Base {
      toggle() {
        return this.toggleAttribute('open', !this.isOpen())
      }
    },
)
export class Drawer extends mix(HTMLElement, Toggled) {}
export const observed: string[] = Drawer.observedAttributes
