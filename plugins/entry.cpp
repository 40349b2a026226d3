#include "host/processor.hpp"
#include "identity.hpp"

juce::AudioProcessor* JUCE_CALLTYPE createPluginFilter() {
  return new crossconv::Processor(crossconv::modelNamed(crossconv::identity::kName));
}
