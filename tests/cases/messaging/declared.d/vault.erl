-module(vault).
-behaviour(gen_server).
-export([init/1, handle_call/3, handle_cast/2, handle_info/2]).

init([]) -> {ok, 0}.

handle_call(balance, _From, Sum) -> {reply, Sum, Sum};
handle_call({take, N}, From, Sum) when N > Sum ->
    gen_server:reply(From, too_much), % expect error: bad-return
    {noreply, Sum};
handle_call({take, N}, _From, Sum) -> {reply, ok, Sum - N};
handle_call(audit, _From, Sum) -> {reply, ok, Sum}. % expect error: dead-clause

handle_cast({give, N}, Sum) -> {noreply, Sum + N}.

handle_info(interest, Sum) -> {noreply, Sum + 1}.
