#include "checker/reading/names.hpp"

#include <algorithm>

#include "checker/cek/environments.hpp"
#include "checker/custom/blanks.hpp"
#include "checker/outline/environments.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/substitution.hpp"
#include "syntax/traversal.hpp"
#include "syntax/work.hpp"

namespace kmachine::check {
namespace {

constexpr char unknown_sigil = '?';

bool is_unknown(Symbol symbol) { return symbol.text().starts_with(unknown_sigil); }

bool is_stack(const Term& term) { return term.is(Kind::stack) || term.is(Kind::empty_stack); }

/// Whether a stack, or what was read as a sequence, has a frame for an element.
bool has_frame(const Term& term) {
  const Term* rest = &term;
  while ((rest->is(Kind::stack) || rest->is(Op::sequence)) && !rest->is_frame() && !rest->first().is_frame())
    rest = &rest->second();
  return rest->is_frame() || rest->is(Kind::stack) || rest->is(Op::sequence);
}

Part likely_part(const Definition& definition) {
  if (definition.name.is_of_cek && length_of_environment(definition.body) > 0) return Part::environment;
  return definition.name.text[0] == 'P' ? Part::stack : Part::expression;
}

/// `P'; P`: a name among the frames stands for some frames, or for all the rest.
Term spliced(const Term& upper, Term lower, const Term& environment) {
  if (lower.is(Kind::empty_stack) && !environment) return upper;
  std::vector<Term> frames;
  for (const Term* rest = &upper; rest->is(Kind::stack); rest = &rest->second()) frames.push_back(*rest);
  if (upper.is(Kind::variable)) lower = Term::stack(upper, std::move(lower), environment);
  for (; !frames.empty(); frames.pop_back()) {
    const Term& top = frames.back();
    lower = Term::stack(top.first(), std::move(lower), environment ? environment : environment_of_top(top));
  }
  return lower;
}

/// Without renaming: the variables of what a name stands for are bound where it is used.
Term substitute_openly(const Term& term, Symbol placeholder, const Term& value) {
  spend_work(1);
  return rewrite(term, [&](const Term& part, const Term&, std::size_t) {
    if (!part.free_variables().contains(placeholder)) return Rewrite::done(part);
    return part.is(Kind::variable) ? Rewrite::done(value) : Rewrite::inside(part);
  });
}

Term substituted(const Term& term, Substitutions substitutions) {
  Term body = term.body();
  if (substitutions == Substitutions::into_the_binder) {
    if (body.is(Kind::fix) && body.name() != term.name()) body = instantiate(body, body);
    if (body.binds() && body.name() == term.name()) body = Term(body.body());
  }
  return substitute(body, term.name(), term.first());
}

}  // namespace

bool is_unknown(const Term& term) { return term && term.is(Kind::variable) && is_unknown(term.name()); }

std::string_view as_written(std::string_view variable) {
  // Lisp's own names may end with the sigil, as `zero?` does.
  return variable.starts_with(unknown_sigil) ? variable.substr(variable.find(unknown_sigil, 1) + 1)
                                             : variable;
}

bool has_unknown(const Term& term) {
  if (!term || term.free_variables().empty()) return false;
  const std::vector<Symbol> free = term.free_variables().members();
  return std::any_of(free.begin(), free.end(), [](Symbol symbol) { return is_unknown(symbol); });
}

std::vector<Symbol> unknown_words_in(const Term& term, const Outline& outline) {
  std::vector<Symbol> words = term && !outline.vocabulary.has_free_variables ? term.free_variables().members()
                                                                             : std::vector<Symbol>{};
  std::erase_if(words, [&](Symbol word) {
    return is_string(word.text()) || outline.vocabulary.variables.contains(word.text());
  });
  return words;
}

bool says_nothing(const Pattern& pattern) {
  const std::span<const Term> parts = pattern.state.focus.children();
  if (pattern.state.focus.is(Kind::construct) && !parts.empty())
    return std::all_of(parts.begin(), parts.end(), [](const Term& part) { return is_unknown(part); });
  return is_unknown(pattern.state.focus) && (!pattern.reading.state.stack || is_unknown(pattern.state.stack));
}

bool uses_a_guess(const std::vector<Name*>& names) {
  return std::any_of(names.begin(), names.end(), [](const Name* name) { return name->is_guessed; });
}

Name& Names::add(Symbol symbol, Part part, const Definition* definition) {
  Name& name = names_.emplace_back(Name{symbol, part, definition});
  name.placeholder = Term::variable(
      Symbol(unknown_sigil + std::to_string(names_.size()) + unknown_sigil + std::string(symbol.text())));
  by_placeholder_[name.placeholder.name()] = &name;
  if (definition == nullptr) return name;
  if (part == Part::environment) {
    read_environment(name);
    return name;
  }

  // It is read as its first use wants it, if it can be. If it is of the other sort, that use is a slip.
  const Tokens tokens = tokens_of(definition->body);
  for (const Part attempt : {part, part == Part::stack ? Part::expression : Part::stack}) {
    try {
      const Term parsed = parse_part(tokens, attempt, options_, *model_);
      if (attempt != part && attempt == Part::stack && !has_frame(parsed)) continue;
      if (attempt == Part::expression && has_frame(parsed)) continue;
      name.part = attempt;
      // A function may call itself by its name.
      const bool is_recursive = parsed.is(Kind::lambda) && parsed.free_variables().contains(symbol);
      name.parsed = is_recursive ? Term::fix({symbol}, parsed) : parsed;
      name.status = Name::Status::defined;
      break;
    } catch (const Failure& failure) {
      if (attempt == part) name.error = failure.diagnostic().message;
    }
  }
  return name;
}

void Names::read_environment(Name& name) {
  const Definition& definition = *name.definition;
  const auto closure_named = [&](Symbol symbol) {
    const Definition* found = outline_.definition_of(symbol.text(), definition.section, definition.name.line);
    return found != nullptr && found->body[0].is(k::TokenKind::open_angle)
               ? parse_part(tokens_of(found->body), Part::expression, options_, *model_)
               : Term();
  };
  try {
    name.parsed = with_cycle_tied(parse_part(tokens_of(definition.body), name.part, options_, *model_),
                                  name.symbol, closure_named);
    name.status = Name::Status::defined;
  } catch (const Failure& failure) {
    name.error = failure.diagnostic().message;
  }
}

Names::Place Names::place_of(const Entry& entry) {
  return {entry.section, entry.line, false,
          word_at(entry.clause.stack.empty() ? entry.clause.focus : entry.clause.stack, 0).span.begin};
}

Names::Place Names::place_of(const Definition& definition) {
  return {definition.section, definition.name.line, true, definition.name.span.begin};
}

Name* Names::find(const Term& variable, Part part, Place place) {
  const Symbol symbol = variable.name();
  const std::string_view text = symbol.text();
  const bool is_variable = part == Part::expression && outline_.vocabulary.variables.contains(text);
  const Definition* definition = outline_.definition_of(text, place.section, place.line);
  // `p1` for the stack `P1`
  if (definition == nullptr && part == Part::stack && text[0] >= 'a' && text[0] <= 'z')
    definition = outline_.definition_of(static_cast<char>(text[0] - 'a' + 'A') + std::string(text.substr(1)),
                                        place.section, place.line);
  if (definition != nullptr) {
    // `x = 5` in another exercise does not make this one's `x` a name, but a function is declared for all.
    const bool is_a_function = definition->body[0].is(k::TokenKind::lambda);
    if (is_variable && !is_a_function && (place.in_definition || definition->section != place.section))
      return nullptr;
    Name*& name = defined_[definition];
    if (name == nullptr) name = &add(symbol, part, definition);
    return name;
  }
  const bool is_ellipsis = text == "…";
  if (is_variable || (part == Part::expression && !is_ellipsis && !model_->may_name_a_part(text)))
    return nullptr;
  Name*& name =
      undefined_[{symbol.id(), is_ellipsis ? place.offset : 0, is_ellipsis ? variable.span().begin : 0}];
  if (name == nullptr) name = &add(symbol, part, nullptr);
  return name;
}

// What a name stands for goes in as it is: its variables are bound where it is used.
Term Names::replace_names(const Term& term, Part part, Place place, Substitutions substitutions,
                          const Use& use) {
  std::unordered_map<Symbol, std::size_t> binders;
  const auto decide = [&](const Term& inner, const Term& parent, std::size_t index) {
    spend_work(2);
    if (binds_in(parent, index)) ++binders[parent.name()];
    if (!inner.is(Kind::variable))
      return inner.children().empty() ? Rewrite::done(inner) : Rewrite::inside(inner);
    const Part its_part = parent ? model_->part_at(parent, index) : part;
    Name* name = its_part == Part::expression && binders[inner.name()] > 0 && inner.name().text() != "…"
                     ? nullptr
                     : find(inner, its_part, place);
    return Rewrite::done(name == nullptr ? inner : use(*name));
  };
  const auto finish = [&](const Term& inner) {
    if (inner.binds()) --binders[inner.name()];
    if (inner.is(Kind::substitution)) return substituted(inner, substitutions);
    const bool has_names_for_frames =
        inner.is(Kind::stack) && (is_stack(inner.first()) || is_unknown(inner.first()));
    return has_names_for_frames ? spliced(inner.first(), inner.second(), environment_of_top(inner))
                                : with_run_spliced(in_normal_form(inner, options_.scope));
  };
  return rewrite(term, decide, finish);
}

void Names::find_uses(Name& name) {
  name.uses.clear();
  replace_names(name.parsed, name.part, place_of(*name.definition), {}, [&](Name& used) {
    name.uses.push_back(&used);
    return used.placeholder;
  });
}

Term Names::expand_as(const Name& name, const Term& parsed) {
  return replace_names(parsed, name.part, place_of(*name.definition), {},
                       [&](Name& used) { return expansion_of(used); });
}

// Depth first, with a list of its own: a long trace defines each stack by the one before.
Term Names::expansion_of(Name& name, Sense sense) {
  const auto slot = static_cast<std::size_t>(sense);
  const auto known = [&](const Name& any) -> Term {
    if (any.status == Name::Status::unknown) return any.placeholder;
    const bool by_definition =
        any.status == Name::Status::defined || (sense == Sense::written && any.parsed && !any.is_circular);
    return by_definition ? any.expansion.at(slot) : any.value;
  };
  if (Term ready = known(name)) return ready;

  std::vector<Name*> path{&name};
  std::unordered_set<const Name*> on_path{&name};
  find_uses(name);
  while (!path.empty()) {
    Name& last = *path.back();
    spend_work(1 + last.uses.size() / 4);
    const auto next =
        std::find_if(last.uses.begin(), last.uses.end(), [&](const Name* used) { return !known(*used); });
    if (next == last.uses.end()) {
      const Place place = place_of(*last.definition);
      last.expansion.at(slot) = replace_names(last.parsed, last.part, place, {}, known);
      if (!last.is_proven) expanded_unproven_.push_back(&last);
      on_path.erase(&last);
      path.pop_back();
    } else if (on_path.insert(*next).second) {
      path.push_back(*next);
      find_uses(*path.back());
    } else {
      (*next)->is_circular = true;
      (*next)->status = Name::Status::unknown;
    }
  }
  return known(name);
}

Term Names::meaning_of(std::string_view word, const Entry& where) {
  const Definition* definition = outline_.definition_of(word, where.section, where.line);
  const auto undefined = undefined_.find({Symbol(word).id(), 0, 0});
  Name* name = undefined == undefined_.end() ? nullptr : undefined->second;
  // On a machine file only a use tells the sort of a definition, so one that has none yet stays unread.
  if (definition != nullptr && model_->has_whole_states() && !defined_.contains(definition)) return {};
  if (definition != nullptr)
    name = find(Term::variable(Symbol(word)), likely_part(*definition), place_of(where));
  const Term meaning = name == nullptr ? Term() : expansion_of(*name);
  return has_blank(meaning) ? Term() : meaning;
}

bool Names::has_blank(const Term& term) {
  if (!term || !model_->has_environments()) return has_unknown(term);
  bool found = false;
  for_each_subterm(term, [&](const Term& part) {
    spend_work(2);
    found = is_unknown(part);
    if (found) return Walk::stop;
    return part.is_shared() && without_blanks_.contains(part.identity()) ? Walk::past : Walk::into;
  });
  // What a name stands for is held elsewhere too, and comes back on line after line.
  if (!found && term.is_shared()) without_blanks_.emplace(term.identity(), term);
  return found;
}

bool Names::has_name_for(const Term& term) const {
  constexpr std::ptrdiff_t latest = 100;
  return std::any_of(
      names_.rbegin(), names_.rbegin() + std::min(latest, std::ssize(names_)), [&](const Name& name) {
        const Term& meaning = name.status == Name::Status::bound ? name.value : name.expansion[0];
        return name.is_proven && meaning && alpha_equivalent(meaning, term);
      });
}

Pattern Names::expand(const Reading& reading, const Entry& where, Sense sense) {
  Pattern pattern{reading, reading.state, {}};
  pattern.has_environments = model_->has_environments();
  pattern.scope = options_.scope;
  const auto use = [&](Name& name) {
    pattern.names.push_back(&name);
    return expansion_of(name, sense);
  };
  const auto note_nameless_frames = [&](const Term& written) {
    for_each_subterm(written, [&](const Term& part) {
      spend_work(1);
      pattern.has_nameless_frame = pattern.has_nameless_frame || part.is(Kind::nameless_frame);
      return Walk::into;
    });
  };
  for (auto [term, part] :
       {std::pair(&pattern.state.stack, Part::stack), std::pair(&pattern.state.focus, Part::expression),
        std::pair(&pattern.state.store, Part::store),
        std::pair(&pattern.state.environment, Part::environment)}) {
    if (!*term) continue;
    note_nameless_frames(*term);
    *term = replace_names(*term, part, place_of(where), reading.substitutions, use);
    pattern.has_unknown = pattern.has_unknown || has_blank(*term);
  }
  if (!pattern.names.empty()) pattern.state.focus = model_->as_if_spelt_out(pattern.state.focus);
  for (const Name* name : pattern.names) {
    if (name->parsed) note_nameless_frames(name->parsed);
  }
  return pattern;
}

std::vector<Name*> Names::unproven_in(const Pattern& pattern) {
  std::vector<Name*> found;
  std::unordered_set<const Name*> seen;
  const auto visit = [&](const std::vector<Name*>& names) {
    spend_work(4 * names.size());
    std::copy_if(names.begin(), names.end(), std::back_inserter(found),
                 [&](const Name* name) { return !name->is_proven && seen.insert(name).second; });
  };
  visit(pattern.names);
  for (std::size_t done = 0; done < found.size();) visit(found[done++]->uses);
  std::reverse(found.begin(), found.end());
  return found;
}

// Only a name that is not proven can depend on one that changes.
void Names::forget_unproven() {
  for (Name* name : std::exchange(expanded_unproven_, {})) {
    if (!name->is_proven) name->expansion = {};
  }
}

void Names::set_status(Name& name, Name::Status status) {
  name.status = status;
  forget_unproven();
}

void Names::bind(Name& name, Term value) {
  name.value = std::move(value);
  // A name may have been bound to a term with this one still unknown in it.
  for (Name* other : partly_known_)
    other->value = substitute_openly(other->value, name.placeholder.name(), name.value);
  if (has_unknown(name.value)) partly_known_.push_back(&name);
  has_faulty_definition_ = has_faulty_definition_ || (name.parsed && !name.is_circular);
  set_status(name, Name::Status::bound);
}

void Names::redefine(Name& name, Term parsed) {
  name.parsed = std::move(parsed);
  set_status(name, name.parsed ? Name::Status::defined : Name::Status::unknown);
}

}  // namespace kmachine::check
