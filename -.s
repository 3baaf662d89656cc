	.file	"6fac92aa6c2fa878ecbd25c613f4f29d-stdin.c"
	.ident	"clang version 22.1.8"
	.section	".note.GNU-stack","",@progbits
	.addrsig
