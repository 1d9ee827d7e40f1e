"""The names that a function in C cannot have.

A compiler knows many functions of the library with no header, and rejects another
function of the same name. The rest of the standard library is reserved too: a kernel
with such a name would replace that function when it is linked.

A kernel's own names, such as x, q and v1, are free. They are local, so they hide the
function's name only inside its body, which never calls it.
"""

import re

_KEYWORDS = """
    alignas alignof asm auto bool break case char const constexpr continue default do
    double else enum extern false float for goto if inline int long main nullptr
    register restrict return short signed sizeof static static_assert struct switch
    thread_local true typedef typeof typeof_unqual union unsigned void volatile while
"""

_MACROS = """
    i386 linux mc68000 mips MIPSEB MIPSEL powerpc PPC sparc sun unix vax WIN32 WIN64
    WINNT _cdecl _fastcall _mips _stdcall _thiscall
"""
"""What compilers define on some system, unless they are held to the standard."""

_MATHEMATICS = """
    acos acosh acospi asin asinh asinpi atan atan2 atan2pi atanh atanpi cabs cacos
    cacosh carg casin casinh catan catanh cbrt ccos ccosh ceil cexp cimag clog clog10
    conj copysign cos cosh cospi cpow cproj creal csin csinh csqrt ctan ctanh drem erf
    erfc exp exp10 exp2 expm1 fabs fdim finite floor fma fmax fmaximum fmaximum_num fmin
    fminimum fminimum_num fmod frexp gamma hypot ilogb isinf isnan j0 j1 jn ldexp lgamma
    llrint llround log log10 log1p log2 logb lrint lround modf nan nearbyint nextafter
    nexttoward pow pow10 remainder remquo rint round roundeven scalb scalbln scalbn
    signbit significand sin sincos sinh sinpi sqrt tan tanh tanpi tgamma trunc y0 y1 yn
"""
"""Each of these has a version for each type of float, such as sinf and sinl."""

_FLOAT_SUFFIXES = "f l f16 f32 f64 f128 f32x f64x d32 d64 d128"

_OTHER_FUNCTIONS = """
    _exit abort abs aligned_alloc alloca asctime at_quick_exit atexit atof atoi atol
    atoll bcmp bcopy bsearch btowc bzero calloc clearerr clock ctime dcgettext dgettext
    difftime div errno execl execle execlp execv execve execvp exit fclose feclearexcept
    fegetenv fegetexceptflag fegetround feholdexcept feof feraiseexcept ferror fesetenv
    fesetexceptflag fesetround fetestexcept feupdateenv fflush ffs ffsimax ffsl ffsll
    fgetc fgetpos fgets fgetwc fgetws fopen fork fprintf fprintf_unlocked fputc
    fputc_unlocked fputs fputs_unlocked fputwc fputws fread free freopen fscanf fseek
    fsetpos ftell fwide fwprintf fwrite fwrite_unlocked fwscanf gamma_r gammaf_r
    gammal_r getc getchar getcontext getenv gets gettext getwc getwchar gmtime imaxabs
    imaxdiv index isalnum isalpha isascii isblank iscntrl isdigit isgraph islower
    isprint ispunct isspace isupper iswalnum iswalpha iswblank iswcntrl iswctype
    iswdigit iswgraph iswlower iswprint iswpunct iswspace iswupper iswxdigit isxdigit
    labs ldiv lgamma_r lgammaf_r lgammal_r llabs lldiv localeconv localtime longjmp
    malloc mblen mbrlen mbrtowc mbsinit mbsrtowcs mbstowcs mbtowc memalign memccpy
    memchr memcmp memcpy memmove mempcpy memset mktime perror posix_memalign printf
    printf_unlocked putc putc_unlocked putchar putchar_unlocked puts puts_unlocked putwc
    putwchar qsort quick_exit raise rand realloc remove rename rewind rindex scanf
    setbuf setjmp setlocale setvbuf siglongjmp signal sigsetjmp snprintf sprintf srand
    sscanf stderr stdin stdout stpcpy stpncpy strcasecmp strcat strchr strcmp strcoll
    strcpy strcspn strdup strerror strfmon strftime strlen strncasecmp strncat strncmp
    strncpy strndup strnlen strpbrk strrchr strspn strstr strtod strtof strtoimax strtok
    strtol strtold strtoll strtoul strtoull strtoumax strxfrm swprintf swscanf system
    time tmpfile tmpnam toascii tolower toupper towctrans towlower towupper ungetc
    ungetwc va_copy va_end va_start vfork vfprintf vfscanf vfwprintf vfwscanf vprintf
    vscanf vsnprintf vsprintf vsscanf vswprintf vswscanf vwprintf vwscanf wcrtomb wcscat
    wcschr wcscmp wcscoll wcscpy wcscspn wcsftime wcslen wcsncat wcsncmp wcsncpy wcspbrk
    wcsrchr wcsrtombs wcsspn wcsstr wcstod wcstof wcstoimax wcstok wcstol wcstold
    wcstoll wcstombs wcstoul wcstoull wcstoumax wcsxfrm wctob wctomb wctrans wctype
    wmemchr wmemcmp wmemcpy wmemmove wmemset wprintf wscanf
"""


def why_taken(name: str) -> str | None:
    """Return why C keeps a well-formed name, as words that follow "C", or None."""
    if name in _KEYWORDS.split() or re.match("_[A-Z_]", name):
        return "keeps it for itself"
    if name in _MACROS.split():
        return "compilers define it as a macro"
    if name in _OTHER_FUNCTIONS.split() or _is_mathematics(name):
        return "has it in its library"
    return None


def _is_mathematics(name: str) -> bool:
    """Return whether a mathematical function has this name, for some type of float."""
    stems = {name.removesuffix(suffix) for suffix in _FLOAT_SUFFIXES.split()}
    return not stems.isdisjoint(_MATHEMATICS.split())
