// collearn from C++: tit-for-tat against a defector, in a game of ten rounds on average.
#include <collearn.h>

#include <iostream>
#include <memory>
#include <stdexcept>

using Game = std::unique_ptr<collearn_game, void (*)(collearn_game *)>;
using Strategy = std::unique_ptr<collearn_strategy, void (*)(collearn_strategy *)>;

static void check(collearn_status status) {
    if (status != COLLEARN_OK)
        throw std::runtime_error(collearn_last_error());
}

static Game make_game(const char *name, double continuation) {
    collearn_game *game = nullptr;
    check(collearn_game_create_named(name, continuation, &game));
    return Game(game, collearn_game_free);
}

static Strategy make_strategy(const char *name) {
    collearn_strategy *strategy = nullptr;
    check(collearn_strategy_create_named(COLLEARN_MEMORY_ONE, name, &strategy));
    return Strategy(strategy, collearn_strategy_free);
}

int main() try {
    const Game game = make_game("pd", 0.9);
    const Strategy x = make_strategy("tft"), y = make_strategy("alld");
    double payoff_x = 0, payoff_y = 0;
    check(collearn_pair_payoffs(game.get(), x.get(), y.get(), &payoff_x, &payoff_y));
    std::cout << "tft " << payoff_x << ", alld " << payoff_y << '\n';
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
