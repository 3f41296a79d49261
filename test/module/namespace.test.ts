import {
  basename,
  dirname,
  instantiate,
  joinName,
  methodize,
  namespace,
  pathize,
  splitName,
} from 'facets-ts/module'
import { expect, test } from 'vitest'

test('sets, gets, lists and removes', () => {
  const shop = namespace()
  shop.set('Shop::Cart::Limit', undefined)
  shop.set('Shop::Cart', Map)
  shop.set('Shop::Carton', Set)
  expect([shop.get('::Shop::Cart'), shop.has('Shop::Cart::Limit'), shop.get('Shop').name]).toEqual([
    Map,
    true,
    'Shop',
  ])
  expect([shop.constants(), shop.constants('Shop')]).toEqual([['Shop'], ['Cart', 'Carton']])
  expect(() => shop.set('Shop::Cart', Set)).toThrow('set: Shop::Cart is already the class Map')
  expect(shop.remove('Shop::Cart')).toBe(Map)
  expect([shop.has('Shop::Cart::Limit'), shop.constants('Shop')]).toEqual([false, ['Carton']])
  for (const use of ['get', 'remove', 'constants']) {
    expect(() => shop[use]('Shop::Cart')).toThrow(
      new ReferenceError(`${use}: Shop::Cart is not in this namespace`),
    )
  }
})

test('reaches nothing but what was put in it', () => {
  const shop = namespace()
  shop.set('Cart', Map)
  const paths = ['Object', 'process', 'constructor', '__proto__', 'Cart::prototype', 'Cart::constructor']
  expect(paths.filter((path) => shop.has(path))).toEqual([])
  shop.set('__proto__::polluted', true)
  shop.set('Cart::prototype::polluted', true)
  expect([{}.polluted, new Map().polluted, shop.get('__proto__::polluted')]).toEqual([
    undefined,
    undefined,
    true,
  ])
})

test('creates modules and classes, and knows where they are', () => {
  const shop = namespace()
  const Cart = shop.create('Shop::Cart')
  const Empty = shop.create('Shop::Cart::Empty', { superclass: RangeError })
  const Shop = shop.get('Shop')
  expect([instantiate(Cart) instanceof Cart, new Empty() instanceof RangeError]).toEqual([true, true])
  expect([shop.nameOf(Empty), Empty.name, shop.nameOf(Map)]).toEqual([
    'Shop::Cart::Empty',
    'Shop::Cart::Empty',
    undefined,
  ])
  expect([shop.nesting(Empty), shop.parents(Empty)]).toEqual([
    [Shop, Cart, Empty],
    [Cart, Shop],
  ])
  expect([shop.modspace(Empty), shop.modspace(Shop)]).toEqual([Cart, undefined])
  expect(() => shop.parents(Map)).toThrow('parents: the class Map is not in this namespace')
  expect(() => shop.create('Bank::Safe', { superclass: 1 })).toThrow(
    'create Bank::Safe needs a class, but got 1',
  )
  expect(shop.has('Bank')).toBe(false)
})

test("loads a file's exports once", async () => {
  const plugins = namespace()
  const url = new URL('support.ts', import.meta.url)
  const [first, second] = await Promise.all([
    plugins.load('Tools::Trail', url),
    plugins.load('Tools::Trail', url.href),
  ])
  expect([first === second, (await plugins.load('Tools::Trail', url)) === first]).toEqual([true, true])
  expect(plugins.get('Tools::Trail::trailClass')).toBe(first.trailClass)
  await expect(plugins.load('Tools::Trail', 'data:text/javascript,')).rejects.toThrow(
    'Tools::Trail is already',
  )
})

test('a failed load leaves nothing behind', async () => {
  const plugins = namespace()
  plugins.set('Tax::rate', 1)
  await expect(plugins.load('Tax', 'data:text/javascript,export const a = 1, rate = 2')).rejects.toThrow(
    'Tax::rate is already 1',
  )
  await expect(plugins.load('Bad', 'data:text/javascript,throw new Error("broken")')).rejects.toThrow(
    'broken',
  )
  await expect(plugins.load('Near', './support.ts')).rejects.toThrow('load needs an absolute URL')
  expect([plugins.constants(), plugins.constants('Tax')]).toEqual([['Tax'], ['rate']])
})

test('works on names as text', () => {
  expect([basename('A::B::C'), dirname('A::B::C'), basename('A'), dirname('A')]).toEqual([
    'C',
    'A::B',
    'A',
    '',
  ])
  expect([splitName('::A::B'), joinName('', 'A::B', 'C')]).toEqual([['A', 'B'], 'A::B::C'])
  expect(['My::CoolClass', 'Net::HTTP2Server', 'XMLParser', 'GrüneÄpfel'].map(pathize)).toEqual([
    'my/cool_class',
    'net/http2_server',
    'xml_parser',
    'grüne_äpfel',
  ])
  expect(methodize('My::CoolClass')).toBe('my__cool_class')
  for (const bad of ['A::', 'A:B', 'A::::B', '::', 7])
    expect(() => splitName(bad)).toThrow('needs a name such as')
  expect(() => namespace().set('', 1)).toThrow('set needs a name')
})
