// Each row calls a method that does very little, so that nearly all of a difference is the tool's own cost. Each has
// its own loop, as each call in a program has its own call site.

export const title = 'Method tools and ready-made modules'

const BY_HAND = 'by hand'
const PLAIN = 'a plain call'
export const baselines = [BY_HAND, PLAIN]

class Till {
  sales = 0
  checks = 0
  logs = 0
  check() {
    this.checks = (this.checks + 1) & 1023
  }
  log() {
    this.logs = (this.logs + 1) & 1023
  }
}

const till = () =>
  class extends Till {
    total(net) {
      this.sales = (this.sales + net) & 1023
      return this.sales
    }
    audit() {
      this.logs ^= 1
    }
  }

// biome-ignore format: a table reads best with one row a line
const loops = {
  'wrapMethod': (it, ns) => { let sum = 0; for (let at = 0; at < ns.length; at++) sum += it.total(ns[at]); return sum },
  'wrapMethod, inherited': (it, ns) => { let sum = 0; for (let at = 0; at < ns.length; at++) sum += it.total(ns[at]); return sum },
  'depend, one prerequisite': (it, ns) => { let sum = 0; for (let at = 0; at < ns.length; at++) sum += it.total(ns[at]); return sum },
  'depend, a shared prerequisite': (it, ns) => { let sum = 0; for (let at = 0; at < ns.length; at++) sum += it.close(ns[at]); return sum },
  'aliasMethod': (it, ns) => { let sum = 0; for (let at = 0; at < ns.length; at++) sum += it.sum(ns[at]); return sum },
  'redirectMethod': (it, ns) => { let sum = 0; for (let at = 0; at < ns.length; at++) sum += it.sum(ns[at]); return sum },
  'aliasAccessor': (it, ns) => { let sum = 0; for (let at = 0; at < ns.length; at++) { it.takings = ns[at]; sum += it.takings } return sum },
  'prepend, with super': (it, ns) => { let sum = 0; for (let at = 0; at < ns.length; at++) sum += it.total(ns[at]); return sum },
  '@validated': (it, ns) => { let sum = 0; for (let at = 0; at < ns.length; at++) sum += it.total(ns[at]); return sum },
  'instanceMethod of a module': (it, ns) => { let sum = 0; for (let at = 0; at < ns.length; at++) sum += it.unbound.call(it, ns[at]); return sum },
  'methodSpace': (it, ns) => { let sum = 0; for (let at = 0; at < ns.length; at++) sum += it.taxes.total(ns[at]); return sum },
  'flag': (it, ns) => { let sum = 0; for (let at = 0; at < ns.length; at++) sum += it.setOpen(ns[at] > 50).isOpen(); return sum },
  'attr': (it, ns) => { let sum = 0; for (let at = 0; at < ns.length; at++) { it.heat = ns[at]; sum += it.heat } return sum },
  'initializer': (it, ns) => { let sum = 0; const kept = []; for (let at = 0; at < ns.length; at++) { kept[at & 63] = new it.constructor(ns[at], at); sum += kept[at & 63].kilos } return sum },
  'comparableBy': (it, ns) => { let sum = 0; const other = new it.constructor(); for (let at = 0; at < ns.length; at++) { other.logs = ns[at] - 50; sum += it.lessThan(other) } return sum },
  'equatableBy': (it, ns) => { let sum = 0; const other = new it.constructor(); for (let at = 0; at < ns.length; at++) { other.logs = ns[at] & 1; sum += it.equals(other) } return sum },
}

const input = () => Array.from({ length: 100_000 }, (_, index) => index % 100)
const AGAINST_PLAIN = /^(wrapMethod|depend)/

export const workloads = Object.fromEntries(
  Object.keys(loops).map((row) => {
    const targets = [{ against: BY_HAND, speedup: 1 / 5 }]
    return [row, { input, targets: AGAINST_PLAIN.test(row) ? [...targets, { against: PLAIN }] : targets }]
  }),
)

function rowsOf(classes) {
  return Object.fromEntries(
    Object.entries(classes).map(([row, Class]) => {
      const it = new Class()
      return [row, (numbers) => loops[row](Object.assign(it, { sales: 0, logs: 0 }), numbers)]
    }),
  )
}

const closing = (Base) =>
  class extends Base {
    count() {
      this.logs ^= 2
    }
    close(net) {
      return this.total(net)
    }
  }

const taxing = (Base) =>
  class extends Base {
    total(net) {
      return super.total(net + 1)
    }
  }

const tipping = (Base) =>
  class extends Base {
    total(net) {
      return super.total(net + 2)
    }
  }

const isValid = (net) => net >= 0

export const contenders = {
  async 'facets-ts'() {
    const tools = await import('../../dist/module/index.js')
    const { depend, mix, wrapMethod } = tools
    const changed = (Class, change) => tools.returning(Class, change)
    const Taxing = tools.defineModule('Taxing', taxing)
    return rowsOf({
      wrapMethod: changed(till(), (Class) =>
        wrapMethod(Class, 'total', (original, net) => original(net & 127)),
      ),
      'wrapMethod, inherited': changed(class extends till() {}, (Class) =>
        wrapMethod(Class, 'total', (original, net) => original(net & 255)),
      ),
      'depend, one prerequisite': changed(till(), (Class) => depend(Class, { total: ['check'] })),
      'depend, a shared prerequisite': changed(closing(till()), (Class) =>
        depend(Class, { close: ['audit', 'count'], audit: ['log'], count: ['log'] }),
      ),
      aliasMethod: tools.aliasMethod(till(), 'sum', 'total'),
      redirectMethod: tools.redirectMethod(till(), { sum: 'total' }),
      aliasAccessor: tools.aliasAccessor(till(), 'takings', 'sales'),
      'prepend, with super': tools.prepend(till(), tools.defineModule('Tipping', tipping)),
      '@validated': changed(till(), ({ prototype }) => {
        prototype.total = tools.validated(isValid)(prototype.total, { kind: 'method', name: 'total' })
      }),
      'instanceMethod of a module': class extends mix(till(), Taxing) {
        unbound = tools.instanceMethod(Taxing, 'total')
      },
      methodSpace: mix(till(), tools.methodSpace('taxes', Taxing)),
      flag: mix(Till, tools.flag('open')),
      attr: mix(Till, tools.attr('heat', { initial: 20 })),
      initializer: mix(Object, tools.initializer('kilos', 'price')),
      comparableBy: mix(Till, tools.comparableBy('sales', 'logs')),
      equatableBy: mix(Till, tools.equatableBy('sales', 'logs')),
    })
  },

  [BY_HAND]: () =>
    rowsOf({
      wrapMethod: class extends till() {
        total(net) {
          return super.total(net & 127)
        }
      },
      'wrapMethod, inherited': class extends till() {
        total(net) {
          return super.total(net & 255)
        }
      },
      'depend, one prerequisite': class extends till() {
        total(net) {
          this.check()
          return super.total(net)
        }
      },
      'depend, a shared prerequisite': class extends closing(till()) {
        audit(done = { log: false }) {
          if (!done.log) this.log()
          done.log = true
          super.audit()
        }
        count(done = { log: false }) {
          if (!done.log) this.log()
          done.log = true
          super.count()
        }
        close(net) {
          const done = { log: false }
          this.audit(done)
          this.count(done)
          return super.close(net)
        }
      },
      aliasMethod: class extends till() {
        sum(net) {
          return super.total(net)
        }
      },
      redirectMethod: class extends till() {
        sum(net) {
          return this.total(net)
        }
      },
      aliasAccessor: class extends Till {
        get takings() {
          return this.sales
        }
        set takings(sales) {
          this.sales = sales
        }
      },
      'prepend, with super': tipping(till()),
      '@validated': class extends till() {
        total(net) {
          if (!isValid(net)) throw new TypeError(`total refuses ${net}`)
          return super.total(net)
        }
      },
      'instanceMethod of a module': class extends taxing(till()) {
        unbound = super.total
      },
      methodSpace: class extends till() {
        taxes = { total: (net) => this.total(net + 1) }
      },
      flag: class extends Till {
        #isOpen = false
        isOpen() {
          return this.#isOpen
        }
        setOpen(value = true) {
          this.#isOpen = value
          return this
        }
      },
      attr: class extends Till {
        #heat = 20
        get heat() {
          return this.#heat
        }
        set heat(heat) {
          this.#heat = heat
        }
      },
      initializer: class {
        constructor(kilos, price) {
          this.kilos = kilos
          this.price = price
        }
      },
      comparableBy: class extends Till {
        lessThan(other) {
          return (this.sales - other.sales || this.logs - other.logs) < 0
        }
      },
      equatableBy: class extends Till {
        equals(other) {
          return (
            other.constructor === this.constructor && this.sales === other.sales && this.logs === other.logs
          )
        }
      },
    }),

  [PLAIN]: () =>
    rowsOf(
      Object.fromEntries(
        Object.keys(loops)
          .filter((row) => AGAINST_PLAIN.test(row))
          .map((row) => [row, closing(till())]),
      ),
    ),
}
