"""Do a few tit-for-tat players help selfish learners to cooperate sooner?"""
from collearn import Game, Population, Rule


def main() -> None:
    game = Game("pd", continuation=0.9999)
    for planted in (0, 100, 300):
        population = Population(game, 1000, seed=1)
        population.mix_rules([Rule.gradient(), Rule.fixed("tft")], [1000 - planted, planted])
        population.step(5000)
        learners = population.rule_payoffs()[0]
        print(f"with {planted:3} tit-for-tat players, learners earn {learners:.2f}")


if __name__ == "__main__":
    main()
