! The primitives in Fortran. An export takes those that it uses; each starts at its marker.

! === pi
  real(real64), parameter :: pi = 3.141592653589793_real64

! === euler_gamma
  real(real64), parameter :: euler_gamma = 0.5772156649015329_real64

! === imaginary_unit
  complex(real64), parameter :: imaginary_unit = (0.0_real64, 1.0_real64)

! === not_a_number
  pure real(real64) function not_a_number()
    not_a_number = ieee_value(0.0_real64, ieee_quiet_nan)
  end function not_a_number

! === infinity
  pure real(real64) function infinity()
    infinity = ieee_value(0.0_real64, ieee_positive_inf)
  end function infinity

! === at_run_time
  pure real(real64) function at_run_time(x)
    real(real64), intent(in) :: x
    at_run_time = x
  end function at_run_time

! === is_nonnegative
  elemental logical function is_nonnegative(x)
    real(real64), intent(in) :: x
    is_nonnegative = x >= 0 .and. x <= huge(x)
  end function is_nonnegative

! === is_positive
  elemental logical function is_positive(x)
    real(real64), intent(in) :: x
    is_positive = x > 0 .and. x <= huge(x)
  end function is_positive

! === rounded_down
  ! The intrinsic gives an integer, which may overflow.
  elemental real(real64) function rounded_down(x)
    real(real64), intent(in) :: x
    rounded_down = aint(x)
    if (rounded_down > x) rounded_down = rounded_down - 1
  end function rounded_down

! === real_modulo
  elemental real(real64) function real_modulo(x, y)
    real(real64), intent(in) :: x, y
    real_modulo = modulo(x, y)
  end function real_modulo

! === above_cut
  ! The same number with a positive zero, so that a negative real always has the phase +180 degrees.
  elemental complex(real64) function above_cut(z)
    complex(real64), intent(in) :: z
    above_cut = z
    if (abs(aimag(z)) <= 0) above_cut = cmplx(real(z), abs(aimag(z)), real64)
  end function above_cut

! === principal_sqrt
  elemental complex(real64) function principal_sqrt(z)
    complex(real64), intent(in) :: z
    principal_sqrt = sqrt(above_cut(z))
  end function principal_sqrt

! === principal_log
  elemental complex(real64) function principal_log(z)
    complex(real64), intent(in) :: z
    principal_log = log(above_cut(z))
  end function principal_log

! === decaying_sqrt
  ! The root with Im <= 0, whatever the sign of a zero.
  elemental function decaying_sqrt(z) result(root)
    complex(real64), intent(in) :: z
    complex(real64) :: root
    root = sqrt(z)
    if (aimag(root) > 0) root = -root
  end function decaying_sqrt

! === exp_remainder
  ! (exp(z) - 1 - z) / z**2, by its series where that cancels.
  elemental function exp_remainder(z) result(total)
    complex(real64), intent(in) :: z
    complex(real64) :: total
    integer :: n
    if (abs(z) < 1) then
      total = 1
      do n = 20, 3, -1
        total = 1 + z * total / n
      end do
      total = total / 2
    else
      total = (exp(z) - 1 - z) / (z * z)
    end if
  end function exp_remainder

! === scaled_e1
  ! exp(z) E1(z) for Re z >= 0: the series DLMF 6.6.2 inside the unit circle, the fraction 6.9.1 outside it.
  elemental function scaled_e1(z) result(total)
    complex(real64), intent(in) :: z
    complex(real64) :: total, tail
    integer :: n
    tail = 0
    if (abs(z) <= 0 .or. abs(z) > huge(0.0_real64)) then
      total = 1 / abs(z)
    else if (abs(z) < 1) then
      do n = 19, 1, -1
        tail = z / n * (1.0_real64 / n - tail)
      end do
      total = exp(z) * (tail - euler_gamma - log(z))
    else if (real(z) >= 0) then
      do n = 190, 1, -1
        tail = n * n / (z + (2 * n + 1) - tail)
      end do
      total = 1 / (z + 1 - tail)
    else
      total = cmplx(not_a_number(), not_a_number(), real64)
    end if
  end function scaled_e1
