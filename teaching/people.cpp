#include "teaching/people.hpp"

#include <algorithm>
#include <cstdint>
#include <map>
#include <numeric>

#include "teaching/name_words.hpp"
#include "text/near_name.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

// A grade that goes to the wrong person is worse than one that goes to nobody. So each pair of people gets a
// level of evidence, and a pair is a match only if neither of the two has another that is as good.

namespace kmachine::teach {
namespace {

using NameWords = std::vector<std::string>;

/// Looking for one name inside another takes time that doubles with each word.
constexpr std::size_t most_name_words = 12;

/// A spreadsheet drops the zeros at the start of a number.
std::string plain_id(std::string_view id) {
  const std::string plain = plain_name(id, "");
  return plain.empty() ? plain : plain.substr(std::min(plain.find_first_not_of('0'), plain.size() - 1));
}

/// Takes `tarea 3`, `hw2` and the `Participant` of blind marking out of a name.
void drop_labels(NameWords& words) {
  NameWords kept;
  bool follows_a_label = false;
  for (std::string& word : words) {
    const std::string_view letters = std::string_view(word).substr(0, word.find_first_of("0123456789"));
    const bool is_its_number = follows_a_label && letters.empty() && !is_account_number(word);
    follows_a_label = is_among(
        letters, "tarea practica examen ejercicio entrega homework hw assignment participant participante");
    if (!follows_a_label && !is_its_number) kept.push_back(std::move(word));
  }
  words = std::move(kept);
}

struct Identity {
  NameWords words;
  NameWords words_with_letters_lost;
  std::vector<std::string> ids;
  std::string name_as_id;

  explicit Identity(const Person& person)
      : words(name_words(person.name)),
        words_with_letters_lost(name_words(person.name, Accents::letter_lost)),
        name_as_id(plain_id(person.name)) {
    if (std::string id = plain_id(person.id); !id.empty()) ids.push_back(std::move(id));
    for (const std::string& word : words) {
      if (is_account_number(word)) ids.push_back(plain_id(word));
    }
    const auto is_id = [&](const std::string& word) { return has_id(plain_id(word)); };
    std::erase_if(words, is_id);
    std::erase_if(words_with_letters_lost, is_id);
    drop_labels(words);
  }

  [[nodiscard]] bool has_id(const std::string& id) const {
    return std::find(ids.begin(), ids.end(), id) != ids.end();
  }
};

/// An initial, or the `de` of `de la Cruz`, does not tell people apart.
bool is_telling(std::string_view word) {
  return word.size() > 1 && !is_among(word, "de del la las los da das do dos van von");
}

enum class NameLikeness : std::uint8_t { none, shorter, same };

/// Spells one name with the words of another. Those may be run together or left out, and may start anywhere,
/// since surnames come first or last. But they keep their order: Pérez García is not García Pérez.
class NameSpelling {
 public:
  NameSpelling(const NameWords& name, const NameWords& words) : name_(name), words_(words) {}

  NameLikeness likeness() {
    if (name_.empty() || words_.empty()) return NameLikeness::none;
    if (words_.size() > most_name_words) return name_ == words_ ? NameLikeness::same : NameLikeness::none;
    for (first_ = 0; first_ < words_.size(); ++first_) spell(0, name_[0], 0, {});
    return best_;
  }

 private:
  struct Used {
    std::size_t words = 0;
    std::size_t telling = 0;
  };

  /// `rest` is what is left of the name's word number `at`. The words before `from` are behind us.
  void spell(std::size_t at, std::string_view rest, std::size_t from, Used used) {
    if (rest.empty() && ++at == name_.size()) {
      if (used.words == words_.size()) best_ = NameLikeness::same;
      if (used.telling >= 2) best_ = std::max(best_, NameLikeness::shorter);
      return;
    }
    if (rest.empty()) rest = name_[at];
    const bool is_initial = name_[at].size() == 1 && is_ascii_letter(rest[0]);
    for (std::size_t next = from; next < (from == 0 ? 1 : words_.size()); ++next) {
      const std::string& word = words_[(first_ + next) % words_.size()];
      if (rest.starts_with(word)) {
        spell(at, rest.substr(word.size()), next + 1,
              {used.words + 1, used.telling + (is_telling(word) ? 1 : 0)});
      } else if (is_initial && word.starts_with(rest)) {
        spell(at, "", next + 1, used);
      }
    }
  }

  const NameWords& name_;
  const NameWords& words_;
  std::size_t first_ = 0;
  NameLikeness best_ = NameLikeness::none;
};

NameLikeness likeness_to(const Identity& written, const Identity& whole) {
  const NameLikeness plain = NameSpelling(written.words, whole.words).likeness();
  // Only a name that is run together loses letters, so Mara López is not María López.
  if (written.words.size() != 1) return plain;
  return std::max(plain, NameSpelling(written.words, whole.words_with_letters_lost).likeness());
}

/// Whether each word of `written` is somewhere in `whole`, or nearly. That is enough beside an equal id.
bool fits_loosely(const Identity& written, const Identity& whole) {
  if (whole.has_id(written.name_as_id)) return true;
  const std::string run = std::accumulate(whole.words.begin(), whole.words.end(), std::string());
  const std::vector<std::string_view> words(whole.words.begin(), whole.words.end());
  return std::all_of(written.words.begin(), written.words.end(), [&](const std::string& word) {
    return run.find(word) != std::string::npos || whole.has_id(plain_id(word)) || near_name(word, words);
  });
}

enum class IdLikeness : std::uint8_t { unknown, equal, different };

IdLikeness id_likeness(const Identity& one, const Identity& other) {
  const auto carries_id_of = [](const Identity& carrier, const Identity& owner) {
    const auto is_owners = [&](const std::string& id) { return owner.has_id(id); };
    const auto is_owners_number = [&](const std::string& word) {
      return is_digit(word[0]) && owner.has_id(plain_id(word));
    };
    return owner.has_id(carrier.name_as_id) ||
           std::any_of(carrier.ids.begin(), carrier.ids.end(), is_owners) ||
           std::any_of(carrier.words.begin(), carrier.words.end(), is_owners_number);
  };
  if (carries_id_of(one, other) || carries_id_of(other, one)) return IdLikeness::equal;
  return one.ids.empty() || other.ids.empty() ? IdLikeness::unknown : IdLikeness::different;
}

/// Two people who may be one.
struct Pairing {
  std::size_t found;
  std::size_t listed;
  NameLikeness names;
  IdLikeness ids;
};

std::vector<Pairing> pairings_of(std::span<const Person> found, std::span<const Person> listed) {
  const std::vector<Identity> others(listed.begin(), listed.end());
  std::vector<Pairing> pairings;
  for (std::size_t at = 0; at < found.size(); ++at) {
    const Identity one(found[at]);
    for (std::size_t place = 0; place < others.size(); ++place) {
      const Identity& other = others[place];
      const NameLikeness names = std::max(likeness_to(one, other), likeness_to(other, one));
      const IdLikeness ids = id_likeness(one, other);
      if (names != NameLikeness::none ||
          (ids == IdLikeness::equal && (fits_loosely(one, other) || fits_loosely(other, one))))
        pairings.push_back({at, place, names, ids});
    }
  }
  return pairings;
}

/// Whether the two lists number people in one way, as a Moodle zip and its worksheet do. A Moodle zip and a
/// list of account numbers do not.
enum class Numbering : std::uint8_t { unknown, shared, unrelated };

Numbering numbering_of(std::span<const Pairing> pairings) {
  // Each person has one vote, however many namesakes they have.
  std::vector<IdLikeness> votes(pairings.empty() ? 0 : pairings.back().found + 1, IdLikeness::unknown);
  for (const Pairing& pairing : pairings) {
    const bool is_one_person = pairing.names == NameLikeness::same ||
                               (pairing.names == NameLikeness::shorter && pairing.ids == IdLikeness::equal);
    if (is_one_person && votes[pairing.found] != IdLikeness::equal) votes[pairing.found] = pairing.ids;
  }
  const auto equal = std::count(votes.begin(), votes.end(), IdLikeness::equal);
  const auto different = std::count(votes.begin(), votes.end(), IdLikeness::different);
  if (equal == different) return Numbering::unknown;
  return equal > different ? Numbering::shared : Numbering::unrelated;
}

/// From the weakest to the strongest.
enum class MatchEvidence : std::uint8_t { none, shorter_name, id, same_name, id_and_name };

MatchEvidence evidence_of(const Pairing& pairing, Numbering numbering) {
  if (pairing.ids == IdLikeness::different && numbering == Numbering::shared) return MatchEvidence::none;
  if (pairing.ids == IdLikeness::equal && numbering != Numbering::unrelated)
    return pairing.names == NameLikeness::none ? MatchEvidence::id : MatchEvidence::id_and_name;
  if (pairing.names == NameLikeness::same) return MatchEvidence::same_name;
  // Ana Ruiz Vega with one id is not Ana Ruiz with another, unless the class shows that ids say nothing.
  if (pairing.ids == IdLikeness::different && numbering != Numbering::unrelated) return MatchEvidence::none;
  return pairing.names == NameLikeness::shorter ? MatchEvidence::shorter_name : MatchEvidence::none;
}

/// The candidate with the strongest evidence, unless another has as much.
struct SoleBest {
  MatchEvidence evidence = MatchEvidence::none;
  std::optional<std::size_t> candidate = std::nullopt;

  void consider(std::size_t other, MatchEvidence its_evidence) {
    if (its_evidence == evidence) candidate.reset();
    if (its_evidence > evidence) *this = {its_evidence, other};
  }
};

}  // namespace

std::vector<std::optional<std::size_t>> match_people(std::span<const Person> found,
                                                     std::span<const Person> listed) {
  const std::vector<Pairing> pairings = pairings_of(found, listed);
  const Numbering numbering = numbering_of(pairings);
  std::vector<SoleBest> choices(found.size());
  for (const Pairing& pairing : pairings)
    choices[pairing.found].consider(pairing.listed, evidence_of(pairing, numbering));

  std::vector<SoleBest> claims(listed.size());
  for (std::size_t at = 0; at < found.size(); ++at) {
    if (const std::optional<std::size_t> place = choices[at].candidate)
      claims[*place].consider(at, choices[at].evidence);
  }
  std::vector<std::optional<std::size_t>> places(found.size());
  for (std::size_t place = 0; place < listed.size(); ++place) {
    if (const std::optional<std::size_t> at = claims[place].candidate) places[*at] = place;
  }
  return places;
}

std::vector<std::optional<std::size_t>> match_class(std::span<const Person> found,
                                                    const std::vector<bool>& is_missing,
                                                    std::span<const Person> listed) {
  std::vector<std::optional<std::size_t>> places(found.size());
  for (const bool are_missing : {false, true}) {
    std::vector<Person> group(found.size());
    for (std::size_t at = 0; at < found.size(); ++at) {
      if (is_missing[at] == are_missing) group[at] = found[at];
    }
    const std::vector<std::optional<std::size_t>> matched = match_people(group, listed);
    for (std::size_t at = 0; at < found.size(); ++at) {
      if (matched[at] && std::find(places.begin(), places.end(), matched[at]) == places.end())
        places[at] = matched[at];
    }
  }
  return places;
}

std::string shown_name(const Person& person) {
  if (person.name.empty() || person.id.empty()) return person.name + person.id;
  return person.name + " (" + person.id + ")";
}

std::optional<Twins> twins_among(std::span<const Person> people) {
  std::map<std::string, std::size_t> by_id;
  std::map<std::string, std::size_t> by_name;
  for (std::size_t at = 0; at < people.size(); ++at) {
    const std::string id = plain_id(people[at].id);
    const std::string name = plain_name(people[at].name);
    const std::size_t same_id = id.empty() ? at : by_id.try_emplace(id, at).first->second;
    const std::size_t same_name = name.empty() ? at : by_name.try_emplace(name, at).first->second;
    if (same_id != at) return Twins{same_id, at};
    if (same_name != at && (id.empty() || people[same_name].id.empty())) return Twins{same_name, at};
  }
  return std::nullopt;
}

}  // namespace kmachine::teach
