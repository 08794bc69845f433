/* The estimators of this build. One that NANOPITCH_METHOD_MASK leaves out is never linked. */
#include "estimator.h"

#ifndef NANOPITCH_METHOD_MASK
#define NANOPITCH_METHOD_MASK 0xFFFF
#endif

#define METHOD(id, estimator)                                                                      \
    if (((NANOPITCH_METHOD_MASK) >> (id)&1) && method == (id)) {                                   \
        extern const np_estimator_t estimator;                                                     \
        return &(estimator);                                                                       \
    }

const np_estimator_t *np_find_estimator(int32_t method)
{
    METHOD(NANOPITCH_METHOD_FUSED, np_fused_estimator)
    METHOD(NANOPITCH_METHOD_FUSED_LITE, np_fused_lite_estimator)
    METHOD(NANOPITCH_METHOD_COMPLEX, np_complex_estimator)
    METHOD(NANOPITCH_METHOD_CEP, np_cep_estimator)
    METHOD(NANOPITCH_METHOD_HPS, np_hps_estimator)
    METHOD(NANOPITCH_METHOD_SRH, np_srh_estimator)
    METHOD(NANOPITCH_METHOD_CEP_PHASE, np_cep_phase_estimator)
    METHOD(NANOPITCH_METHOD_HPS_PHASE, np_hps_phase_estimator)
    METHOD(NANOPITCH_METHOD_SRH_PHASE, np_srh_phase_estimator)
    METHOD(NANOPITCH_METHOD_ACF_SHORT, np_acf_short_estimator)
    METHOD(NANOPITCH_METHOD_ACF_REFINED, np_acf_refined_estimator)
    METHOD(NANOPITCH_METHOD_ACF_ADAPTIVE, np_acf_adaptive_estimator)
    return NULL;
}
