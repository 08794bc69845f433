idf_component_register(SRCS ../../c/main.c PRIV_REQUIRES native-interop)
