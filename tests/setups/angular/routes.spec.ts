import { Component, VERSION } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import * as router from '@angular/router';
import { provideRouter, type RouterFeatures, RouterOutlet, type Routes } from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { Cubit } from 'blocwork';
import { injectBlocState, provideBloc } from 'blocwork/angular';

const made: CheckoutCubit[] = [];

class CheckoutCubit extends Cubit<number> {
  constructor() {
    super(made.length);
    made.push(this);
  }
}

const providers = [provideBloc(CheckoutCubit, () => new CheckoutCubit())];

@Component({ selector: 'app-step', template: '{{ checkout() }}' })
class Step {
  readonly checkout = injectBlocState(CheckoutCubit);
}

@Component({ selector: 'app-home', template: 'home' })
class Home {}

@Component({
  selector: 'app-checkout',
  imports: [RouterOutlet],
  providers: [provideBloc(CheckoutCubit, () => new CheckoutCubit())],
  template: '<router-outlet />',
})
class Checkout {}

const children: Routes = [
  { path: 'address', component: Step },
  { path: 'payment', component: Step },
];

/** Goes through a checkout, leaves it and comes back. Returns the open blocs after each step. */
async function walk(checkout: Routes[number], ...features: RouterFeatures[]) {
  made.length = 0;
  const routes = [
    { path: 'checkout', children, ...checkout },
    { path: 'home', component: Home },
  ];
  TestBed.configureTestingModule({ providers: [provideRouter(routes, ...features)] });
  const harness = await RouterTestingHarness.create();
  const open = [];
  for (const url of ['/checkout/address', '/checkout/payment', '/home', '/checkout/address']) {
    await harness.navigateByUrl(url);
    open.push(made.filter((bloc) => !bloc.isClosed).map((bloc) => bloc.state));
  }
  return open;
}

describe('a route', () => {
  it('closes the bloc of its parent component when it is left, and not between its children', async () => {
    expect(await walk({ component: Checkout })).toEqual([[0], [0], [], [1]]);
  });

  it('keeps a bloc in its own providers open until the app ends', async () => {
    expect(await walk({ providers })).toEqual([[0], [0], [0], [0]]);
    TestBed.resetTestingModule();
    expect(made.map((bloc) => bloc.isClosed)).toEqual([true]);
  });

  it('closes a bloc in its own providers where the router cleans up injectors', async () => {
    const cleanUp = Reflect.get(router, 'withExperimentalAutoCleanupInjectors') as unknown;
    expect(!!cleanUp).toBe(Number(VERSION.major) >= 21);
    if (typeof cleanUp !== 'function') return;
    expect(await walk({ providers }, cleanUp())).toEqual([[0], [0], [], [1]]);
  });
});
