import { spendOn } from "../../memory/fuel";
import { NUM_ERROR, Value } from "../../values/value";
import { Equation, solveForRate } from "./solver";

export const FACE_VALUE: f64 = 100;

/** What a buyer is still to be paid, for 100 of face value. Times are in coupon periods from the settlement. */
export class Bond extends Equation {
  coupon: f64;
  /** The next coupon, which an odd period makes larger or smaller than the rest, and the time to it. */
  nextCoupon: f64 = 0;
  wait: f64 = 0;
  /** Without any, the one payment that is left is discounted at simple interest. */
  laterCoupons: i32 = 0;
  /** The seller's part of the next coupon, which the buyer pays on top of the price. */
  accrued: f64 = 0;
  private cost: f64 = 0;

  constructor(
    rate: f64,
    private redemption: f64,
    private frequency: f64,
  ) {
    super();
    this.coupon = (FACE_VALUE * rate) / frequency;
  }

  /** Sets the next coupon and the accrued interest, from the periods that each is for. */
  earn(periodsInCoupon: f64, periodsAccrued: f64): void {
    this.nextCoupon = this.coupon * periodsInCoupon;
    this.accrued = this.coupon * periodsAccrued;
  }

  priceFor(yearlyYield: f64): f64 {
    const rate = yearlyYield / this.frequency;
    if (this.laterCoupons) return this.value(Math.log1p(rate)) - this.accrued;
    return (this.nextCoupon + this.redemption) / (1 + this.wait * rate) - this.accrued;
  }

  yieldFor(price: f64): f64 {
    this.cost = price + this.accrued;
    if (this.laterCoupons) return solveForRate(this, this.coupon / FACE_VALUE) * this.frequency;
    return (((this.nextCoupon + this.redemption - this.cost) / this.cost) * this.frequency) / this.wait;
  }

  /** The mean time to the payments in years, weighted by their present values. */
  duration(yearlyYield: f64): f64 {
    const discount = 1 / (1 + yearlyYield / this.frequency);
    let value: f64 = 0;
    let weighted: f64 = 0;
    let factor: f64 = 1;
    spendOn(2 * <i64>this.laterCoupons);
    for (let i = 0; i <= this.laterCoupons; i++, factor *= discount) {
      const worth = ((i ? this.coupon : this.nextCoupon) + (i === this.laterCoupons ? this.redemption : 0)) * factor;
      value += worth;
      weighted += worth * (this.wait + i);
    }
    return weighted / value / this.frequency;
  }

  /** In logarithms the equation for the yield is nearly a straight line. */
  at(force: f64): f64 {
    spendOn(100);
    return Math.log(this.value(force) / this.cost);
  }

  /** `force` is ln(1 + the yield for a period). */
  private value(force: f64): f64 {
    const count = <f64>this.laterCoupons;
    const annuity = force === 0 ? count : -Math.expm1(-count * force) / Math.expm1(force);
    const atNextCoupon = this.nextCoupon + this.coupon * annuity + this.redemption * Math.exp(-count * force);
    return atNextCoupon * Math.exp(-this.wait * force);
  }
}

/** Null stands for arguments that describe no bond, here and in `yieldFor`. */
export function priceFor(bond: Bond | null, yearlyYield: f64): Value {
  return bond ? bond.priceFor(yearlyYield) : NUM_ERROR;
}

export function yieldFor(bond: Bond | null, price: f64): Value {
  return bond ? bond.yieldFor(price) : NUM_ERROR;
}
